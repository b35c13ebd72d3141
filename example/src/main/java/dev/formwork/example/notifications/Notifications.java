package dev.formwork.example.notifications;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.example.articles.Article;
import dev.formwork.example.comments.Comment;
import dev.formwork.example.people.Caller;
import dev.formwork.example.people.Person;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class Notifications {
  static final Resource<Notification> RESOURCE =
      Resource.builder("notifications", Notification.class)
          .id(Notification::getId)
          .toOne(Notification::getComment)
          .build();

  static final Property<Notification, Person> RECIPIENT =
      Property.of(Notification::getComment).then(Comment::getArticle).then(Article::getAuthor);

  static final Policy<Notification> POLICY =
      Policy.builder(Notification.class, Caller.class)
          .scope(caller -> Caller.isAt(RECIPIENT, caller))
          .build();

  @Bean
  Endpoint<Notification> notificationEndpoint(Jpa jpa) {
    return Endpoint.builder(RESOURCE, jpa.repository(Notification.class)).policy(POLICY).build();
  }
}
