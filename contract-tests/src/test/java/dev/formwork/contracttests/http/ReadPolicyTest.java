package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Threads.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Who sees what of the {@link Cast}, on every way to a resource. */
class ReadPolicyTest extends OnEachDatabase {
  private static final Map<Database, Cast> CASTS = new EnumMap<>(Database.class);

  private Cast cast;

  @BeforeEach
  void writeOnce() {
    cast = CASTS.computeIfAbsent(database, key -> withNotifications());
  }

  private Cast withNotifications() {
    Cast created = Cast.of(anonymous.signUp(), anonymous.signUp());
    eventually().until(() -> created.author().get("/notifications").total() == 2);
    for (JsonNode notification : created.author().everyPage("/notifications")) {
      String comment = created.names(Ref.all(notification.at("/relationships/comment/data")));
      created.refs().put(comment + "Note", Ref.of(notification));
    }
    return created;
  }

  /** A cell is a status, or the names at the pointer. */
  @ParameterizedTest(name = "{0} at {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # Route                                  | Pointer   | Anonymous | Someone else | The author
          <open>                                   | /data     | open   | open   | open
          <draft>                                  | /data     | 404    | 404    | draft
          <remark>                                 | /data     | remark | remark | remark
          <early>                                  | /data     | 404    | 404    | early
          <memo>                                   | /data     | 404    | 404    | memo
          <remarkNote>                             | /data     | 404    | 404    | remarkNote
          /notifications                           | /data     | -      | -      | earlyNote remarkNote
          # Lists and filters
          /articles?filter[title][sw]=MARK         | /data     | open   | open   | draft open
          /articles?filter[title][sw]=MARK&page[after]=         | /data | open | open | draft open
          /articles?filter[title][sw]=MARK&filter[status]=draft | /data | -    | -    | draft
          /articles?filter[author.name]=NAME       | /data     | open   | open   | draft open
          /articles?filter[author.name]=NAME&filter[title][cont]=secre | /data | - | - | draft
          /comments?filter[article.title][sw]=MARK | /data     | 400    | 400    | 400
          /people?filter[articles.title][sw]=MARK  | /data     | 400    | 400    | 400
          # Includes
          <author>?include=articles                | /included | open   | open   | draft open
          <author>?include=articles.comments       | /included | open remark | open remark | draft early memo open remark
          <remark>?include=article.author.articles | /included | author open | author open | author draft open
          /notifications?include=comment.article   | /included | -      | -      | draft early open remark
          <author>/relationships/articles?include=articles | /included | open | open | draft open
          # Linkage
          <author>              | /data/relationships/articles/data       | open | open | draft open
          <open>/author         | /data/relationships/articles/data       | open | open | draft open
          <open>?include=author | /included/0/relationships/articles/data | open | open | draft open
          # Related URLs
          <author>/articles                        | /data     | open   | open   | draft open
          <author>/articles?filter[status]=draft   | /data     | -      | -      | draft
          <open>/comments                          | /data     | remark | remark | remark
          <draft>/author                           | /data     | 404    | 404    | author
          <draft>/tags                             | /data     | 404    | 404    | tag
          <draft>/comments                         | /data     | 404    | 404    | early memo
          <early>/article                          | /data     | 404    | 404    | draft
          <early>/author                           | /data     | 404    | 404    | other
          <remarkNote>/comment                     | /data     | 404    | 404    | remark
          # Relationship URLs
          <author>/relationships/articles          | /data     | open   | open   | draft open
          <draft>/relationships/author             | /data     | 404    | 404    | author
          <draft>/relationships/tags               | /data     | 404    | 404    | tag
          <draft>/relationships/comments           | /data     | 404    | 404    | early memo
          <early>/relationships/article            | /data     | 404    | 404    | draft
          <remarkNote>/relationships/comment       | /data     | 404    | 404    | remark
          """)
  void eachCallerSees(String route, String pointer, String nobody, String stranger, String owner) {
    String name = anonymous.get(cast.author().person()).attribute("name").stringValue();
    String path = cast.path(route).replace("NAME", name);

    assertThat(seen(anonymous, path, pointer)).as("anonymous").isEqualTo(nobody);
    assertThat(seen(cast.other(), path, pointer)).as("someone else").isEqualTo(stranger);
    assertThat(seen(cast.author(), path, pointer)).as("the author").isEqualTo(owner);
  }

  @Test
  void onlyTheAuthorsListsAndTotalsHaveTheDraftAndItsComments() {
    Map.of("/articles", "draft open", "/comments", "early memo remark")
        .forEach(
            (list, names) -> {
              for (Client caller : List.of(anonymous, cast.other(), cast.author())) {
                List<Ref> all =
                    caller
                        .everyPage(list + "?page[size]=100&fields[" + list.substring(1) + "]=")
                        .stream()
                        .map(Ref::of)
                        .toList();
                String open = names.substring(names.lastIndexOf(' ') + 1);
                assertThat(cast.names(all)).isEqualTo(caller.equals(cast.author()) ? names : open);
                assertThat(caller.get(list + "?page[size]=1").total()).isEqualTo(all.size());
              }
            });
  }

  @Test
  void aDraftCannotBeToldFromWhatDoesNotExist() {
    Ref draft = cast.refs().get("draft");
    Ref missing = Ref.missing("articles");
    Client stranger = cast.other().with("If-None-Match", "*");

    assertThat(stranger.get(draft).expect(404).text())
        .isEqualTo(stranger.get(missing).text().replace(missing.id(), draft.id()));
    assertThat(cast.other().create("comments", "body: '', article: ?", draft).text())
        .isEqualTo(
            cast.other()
                .create("comments", "body: '', article: ?", missing)
                .text()
                .replace(missing.id(), draft.id()));
    cast.other().with("If-Match", "\"stale\"").update(draft, "title: ''").expect(404);
  }

  private String seen(Client caller, String path, String pointer) {
    Reply reply = caller.get(path);
    if (!caller.equals(cast.author())) {
      List<Ref> mentioned =
          reply.document().findValues("data").stream()
              .flatMap(data -> Ref.all(data).stream())
              .toList();
      assertThat(cast.names(mentioned)).as("in %s", reply).doesNotContain("draft", "early", "memo");
      assertThat(reply.text()).doesNotContain("secret");
    }
    if (reply.status() != 200) {
      return String.valueOf(reply.status());
    }
    if (!reply.at("/meta/total").isMissingNode()) {
      assertThat(reply.total()).as("the total of %s", reply).isEqualTo(reply.data().size());
    }
    return cast.names(Ref.all(reply.at(pointer)));
  }
}
