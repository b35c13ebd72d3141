package dev.formwork.example.comments;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static dev.formwork.forms.Content.FILLED;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.example.articles.Articles;
import dev.formwork.example.notifications.Notifier;
import dev.formwork.example.people.Accounts;
import dev.formwork.example.people.Caller;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldOptions;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.validation.constraints.Size;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** How comments appear, what they accept, and who may do what. */
@Configuration
public class Comments {
  public record CommentForm(@Size(max = 2_000) String body, Long article) {}

  static final Resource<Comment> RESOURCE =
      Resource.builder("comments", Comment.class)
          .id(Comment::getId)
          .toOne(Comment::getAuthor)
          .build();

  public static final Contract<Comment, CommentForm> CONTRACT =
      Contract.builder(Comment.class, CommentForm.class)
          .object(rules -> rules.required(CommentForm::body, FILLED))
          .object(rules -> rules.required(CommentForm::article, FILLED))
          .build();

  public static final Policy<Comment> POLICY =
      Policy.builder(Comment.class, Caller.class)
          .scope(caller -> Property.of(Comment::getArticle).matches(Articles.visibleTo(caller)))
          .allowSignedIn(CREATE)
          .allow((caller, comment) -> caller.is(comment.getAuthor()), UPDATE, DELETE)
          .build();

  @Bean
  Endpoint<Comment> commentEndpoint(Jpa jpa, Accounts accounts, Notifier notifier) {
    return Endpoint.builder(RESOURCE, jpa.repository(Comment.class))
        .fieldsOf(CONTRACT)
        .policy(POLICY)
        .create(CONTRACT, context -> new Comment(accounts.signedIn(context)))
        .update(CONTRACT.toBuilder().field(CommentForm::article, FieldOptions::locked).build())
        .delete()
        .patch(CREATE, notifier::afterSave)
        .build();
  }
}
