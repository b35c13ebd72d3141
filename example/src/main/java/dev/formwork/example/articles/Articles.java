package dev.formwork.example.articles;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static dev.formwork.forms.Content.FILLED;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.example.articles.ArticleForm.SectionForm;
import dev.formwork.example.people.Accounts;
import dev.formwork.example.people.Caller;
import dev.formwork.example.people.Person;
import dev.formwork.example.tags.Tag;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.RelationshipOptions;
import dev.formwork.representers.jsonapi.Resource;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** How articles appear, what they accept, how they are found, and who may do what. */
@Configuration
public class Articles {
  /** The endpoint adds the fields of the form. */
  static final Resource<Article> RESOURCE =
      Resource.builder("articles", Article.class)
          .id(Article::getId)
          .attribute(Article::getCreatedAt)
          .toOne(Article::getAuthor)
          .toMany(Article::getComments, RelationshipOptions::linkageWhenIncluded)
          .build();

  static final Contract<Section, SectionForm> SECTION =
      Contract.builder(Section.class, SectionForm.class)
          .object(rules -> rules.required(SectionForm::heading, FILLED))
          .build();

  /** Serves creating and updating. What it does not take, such as the author, is read-only. */
  public static final Contract<Article, ArticleForm> CONTRACT =
      Contract.builder(Article.class, ArticleForm.class)
          .many(
              ArticleForm::sections,
              SECTION,
              rows -> rows.matchBy(SectionForm::id).create(Section::new))
          .object(
              rules ->
                  rules
                      .required(ArticleForm::title, FILLED)
                      .required(ArticleForm::status, FILLED)
                      .when(ArticleForm::isPublished, it -> it.required(ArticleForm::body, FILLED)))
          .build();

  static final Finder<Article> FINDER =
      Finder.builder(Article::getId)
          .by(Article::getId, Article::getTitle, Article::getBody, Article::getStatus)
          .by(Article::getPublishOn, Article::getRating, Article::getCreatedAt)
          .filter(Property.of(Article::getAuthor).then(Person::getName))
          .sort(Property.of(Article::getAuthor).then(Person::getName))
          .filter(Property.anyOf(Article::getTags).then(Tag::getId))
          .filter(Property.anyOf(Article::getTags).then(Tag::getName))
          .build();

  /** Anyone who is signed in may write an article, and only its author may change it. */
  public static final Policy<Article> POLICY =
      Policy.builder(Article.class, Caller.class)
          .scope(Articles::visibleTo)
          .allowSignedIn(CREATE)
          .allow((caller, article) -> caller.is(article.getAuthor()), UPDATE, DELETE)
          .build();

  /** A draft exists only for its author. This holds for lists, includes, linkage and filters. */
  public static Condition<Article> visibleTo(Optional<Caller> caller) {
    return Property.of(Article::getStatus)
        .is(Status.PUBLISHED)
        .or(Caller.isAt(Property.of(Article::getAuthor), caller));
  }

  @Bean
  Endpoint<Article> articleEndpoint(Jpa jpa, Accounts accounts) {
    return Endpoint.builder(RESOURCE, jpa.repository(Article.class))
        .fieldsOf(CONTRACT)
        .policy(POLICY)
        .finder(FINDER)
        .create(CONTRACT, context -> new Article(accounts.signedIn(context)))
        .update(CONTRACT)
        .delete()
        .build();
  }
}
