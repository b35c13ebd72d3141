package dev.formwork.example.tags;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.forms.Content.FILLED;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.example.people.Caller;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.validation.constraints.NotBlank;
import java.util.function.Predicate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class Tags {
  record TagForm(@NotBlank String name) {}

  static final Resource<Tag> RESOURCE = Resource.builder("tags", Tag.class).id(Tag::getId).build();

  @Bean
  Endpoint<Tag> tagEndpoint(Jpa jpa) {
    Repository<Tag> tags = jpa.repository(Tag.class);
    Predicate<String> isFree = name -> tags.count(Property.of(Tag::getName).is(name)) == 0;
    Contract<Tag, TagForm> contract =
        Contract.builder(Tag.class, TagForm.class)
            .modelConstraints()
            .object(rules -> rules.required(TagForm::name, FILLED))
            .object(rules -> rules.checkValue(TagForm::name, isFree, "is taken"))
            .build();
    return Endpoint.builder(RESOURCE, tags)
        .fieldsOf(contract)
        .policy(Policy.builder(Tag.class, Caller.class).allowSignedIn(CREATE).build())
        .finder(Finder.builder(Tag::getId).byShownFields().build())
        .create(contract, context -> new Tag())
        .build();
  }
}
