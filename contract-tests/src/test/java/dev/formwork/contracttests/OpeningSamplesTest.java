package dev.formwork.contracttests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldView;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.representers.Format;
import dev.formwork.representers.Link;
import dev.formwork.representers.Representer;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.Twin;
import dev.formwork.twins.TwinType;
import dev.formwork.twins.common.Limits;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.json.JSONException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.skyscreamer.jsonassert.JSONAssert;

/** The samples that open the manual's pages, and the results that the pages give for them. */
class OpeningSamplesTest {
  @Nested
  class Twins {
    record Song(String title) {}

    static class Album {
      private String title = "Live";
      private final List<Song> songs = new ArrayList<>();

      String getTitle() {
        return title;
      }

      void setTitle(String title) {
        this.title = title;
      }

      List<Song> getSongs() {
        return songs;
      }
    }

    @Test
    void editsWaitForSync() {
      TwinType<Song> songType = TwinType.builder(Song.class).field(Song::title).build();
      TwinType<Album> albumType =
          TwinType.builder(Album.class)
              .field(Album::getTitle)
              .many(Album::getSongs, songType)
              .build();

      Album album = new Album();
      Twin<Album> twin = albumType.twin(album);
      twin.set(Album::getTitle, "Unplugged");
      twin.many(Album::getSongs).append(new Song("Three"));

      assertThat(twin.changed(Album::getTitle)).isTrue();
      assertThat(album.getTitle()).isEqualTo("Live");
      twin.sync();
      assertThat(album.getTitle()).isEqualTo("Unplugged");
      assertThat(album.getSongs()).containsExactly(new Song("Three"));
    }
  }

  @Test
  void params() {
    record Order(int count, LocalDate due, List<String> extras) {}

    Form<Order, Order> form = Contract.builder(Order.class).build().form();
    Order expected = new Order(2, LocalDate.of(2026, 1, 31), List.of("bow"));

    form.validate(Params.form("count=2&due=2026-01-31&extras[]=bow"));
    assertThat(form.value()).isEqualTo(expected);

    form.validate(Params.json("{\"count\": 2, \"due\": \"2026-01-31\", \"extras\": [\"bow\"]}"));
    assertThat(form.value()).isEqualTo(expected);

    form.validate(Params.form("count=2.5"));
    assertThat(form.errors().at("count")).containsExactly("must be a whole number");
  }

  @Test
  void htmlForms() {
    record Stop(@NotBlank String town) {}
    record Trip(LocalDate start, List<Stop> stops) {}

    Form<Trip, Trip> form = Contract.builder(Trip.class).build().form();
    form.validate(Params.form("start=31.9.&stops[5][town]="));

    FieldView start = form.field(Trip::start);
    assertThat(start.text()).isEqualTo("31.9.");
    assertThat(start.errors()).containsExactly("must be a date such as 2026-12-31");

    FieldView town = form.many(Trip::stops).get(0).field(Stop::town);
    assertThat(town.name()).isEqualTo("stops[0][town]");
    assertThat(town.errors()).containsExactly("must not be blank");
  }

  @Test
  void existingClasses() {
    record Member(
        @JsonProperty("full_name") @NotBlank String name,
        @JsonFormat(pattern = "dd.MM.yyyy") LocalDate born,
        @JsonIgnore boolean admin) {}

    Form<Member, Member> form = Contract.builder(Member.class).build().form();

    form.validate(Params.json("{\"full_name\": \" \"}"));
    assertThat(form.errors().toMap())
        .containsOnly(entry("full_name", List.of("must not be blank")));

    form.validate(
        Params.json("{\"full_name\": \"Ann\", \"born\": \"31.01.1990\", \"admin\": true}"));
    assertThat(form.sync()).isEqualTo(new Member("Ann", LocalDate.of(1990, 1, 31), false));
  }

  @Test
  void limits() {
    record Basket(List<String> items) {}

    Limits small = Limits.defaults().withItems(2);
    Form<Basket, Basket> form = Contract.builder(Basket.class).build().form();
    form.validate(Params.json("{\"items\": [\"a\", \"b\", \"c\"]}", small));

    assertThat(form.errors().list()).map(FormError::code).containsExactly("limit");
  }

  @Test
  void jsonApi() throws JSONException {
    record Person(long id, String name) {}
    record Article(long id, String title, Person author) {}

    Resource<Person> people =
        Resource.builder("people", Person.class).id(Person::id).attribute(Person::name).build();
    Resource<Article> articles =
        Resource.builder("articles", Article.class)
            .id(Article::id)
            .attribute(Article::title)
            .toOne(Article::author)
            .build();
    JsonApi api = JsonApi.builder().resources(articles, people).build();

    Article article = new Article(1, "Tea", new Person(9, "Ann"));
    String json = api.one(article).include("author").toJson();
    assertThat(api.read(json).one(Article.class)).isEqualTo(article);

    JSONAssert.assertEquals(ManualTest.firstBlock("docs/json-api.md", "json"), json, true);
  }

  @Test
  void plainFormats() throws JSONException {
    record Song(String title, int track) {}
    record Album(String title, List<Song> songs) {}

    Representer<Song> songs =
        Representer.builder(Song.class).property(Song::title).property(Song::track).build();
    Representer<Album> albums =
        Representer.builder(Album.class)
            .property(Album::title, o -> o.as("name"))
            .many(Album::songs, songs, o -> o.xmlItems("song"))
            .link("self", (a, context) -> Link.to("/albums").withSegment(a.title()))
            .build();

    Album album = new Album("Blue", List.of(new Song("River", 8)));
    String json = albums.render(album).toText();
    String xml = albums.render(album).as(Format.XML).toText();
    assertThat(albums.parse(xml).as(Format.XML).create()).isEqualTo(album);

    JSONAssert.assertEquals(ManualTest.firstBlock("docs/plain-formats.md", "json"), json, true);
    assertThat(xml)
        .isEqualToIgnoringWhitespace(ManualTest.firstBlock("docs/plain-formats.md", "xml"));
  }
}
