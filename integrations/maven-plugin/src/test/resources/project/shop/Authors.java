package shop;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.jpa.Jpa;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.persistence.*;
import lombok.*;
import org.springframework.context.annotation.*;

/** An endpoint that was there before. */
@Configuration
class Authors {
  @Bean
  Endpoint<Author> writers(Jpa jpa) {
    var resource = Resource.builder("writers", Author.class).id(Author::getId).build();
    return Endpoint.builder(resource, jpa.repository(Author.class)).build();
  }
}

@Entity
@Getter
class Author {
  @Id @GeneratedValue private Long id;
}
