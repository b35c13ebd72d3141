package dev.formwork.contracttests;

import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Request;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import jakarta.validation.constraints.NotBlank;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.skyscreamer.jsonassert.JSONAssert;

/** The README's samples. */
class ReadmeTest {
  record Person(long id, String name) {}

  record Edit(long id, Params params) {}

  interface Store {
    Optional<Post> findById(long id);
  }

  static class Post {
    @NotBlank private String title = "Old";
    private String body = "Kept";

    long getId() {
      return 1;
    }

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = title;
    }

    String getBody() {
      return body;
    }

    void setBody(String body) {
      this.body = body;
    }

    Person getAuthor() {
      return new Person(9, "Ada");
    }
  }

  record PostForm(String title, String body) {}

  @Test
  void aRequestIsValidatedSyncedAndRendered() throws Exception {
    Resource<Person> people =
        Resource.builder("people", Person.class).id(Person::id).attribute(Person::name).build();

    Contract<Post, PostForm> contract =
        Contract.builder(Post.class, PostForm.class).modelConstraints().build();

    Post post = new Post();
    Form<Post, PostForm> form = contract.form(post);

    form.validate(Params.json("{\"title\": \"\", \"body\": null}"));
    assertThat(form.errors().at("title")).containsExactly("must not be blank");

    if (form.validate(Params.json("{\"title\": \"Hello\"}"))) {
      form.sync();
    }
    assertThat(post.getTitle()).isEqualTo("Hello");
    assertThat(post.getBody()).isEqualTo("Kept");

    Store store = id -> Optional.of(post);
    Operation<Edit, Post> update =
        Operation.builder("posts.update", Edit.class)
            .find(edit -> store.findById(edit.id()))
            .validate(contract, Edit::params)
            .map("sync", Form::sync)
            .build();

    assertThat(update.call(new Edit(1, Params.json("{\"title\":\"New\"}"))).isOk()).isTrue();
    assertThat(update.call(new Edit(1, Params.json("{\"title\":\"\",\"body\":null}"))).isOk())
        .isFalse();
    assertThat(post.getBody()).isEqualTo("Kept");

    Resource<Post> posts =
        Resource.builder("posts", Post.class)
            .id(Post::getId)
            .attribute(Post::getTitle)
            .toOne(Post::getAuthor)
            .build();
    String json =
        JsonApi.builder().resources(posts, people).build().one(post).include("author").toJson();

    JSONAssert.assertEquals(
        """
        {data: {type: 'posts', id: '1', attributes: {title: 'New'},
                relationships: {author: {data: {type: 'people', id: '9'}}}},
         included: [{type: 'people', id: '9', attributes: {name: 'Ada'}}]}
        """,
        json,
        true);

    Repository<Post> repository = Repository.inMemory(Post::getId, same -> same);
    repository.save(post);
    Endpoint<Post> endpoint =
        Endpoint.builder(Resource.builder("posts", Post.class).id(Post::getId).build(), repository)
            .fieldsOf(contract)
            .finder(Finder.builder(Post::getId).byShownFields().build())
            .policy(Policy.builder(Post.class, Person.class).allowSignedIn(UPDATE).build())
            .update(contract)
            .build();

    Api api = Api.builder().endpoints(endpoint).build();
    JSONAssert.assertEquals(
        "{data: [{type: 'posts', id: '1', attributes: {title: 'New', body: 'Kept'}}]}",
        api.handle(Request.of("GET", "/posts?filter[title]=New&sort=body")).text(),
        false);
  }
}
