package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;
import static dev.formwork.contracttests.http.Threads.together;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RacesTest extends OnEachDatabase {
  private static final int RIVALS = 12;
  private static final int ROUNDS = 3;

  @Test
  void ofSignUpsWithOneEmailExactlyOneWins() {
    String email = mark + "@blog.example";

    List<Reply> replies = together(RIVALS, i -> anonymous.register("Rival " + i, email));

    // A rival who is late enough to see the winner's row fails validation instead.
    Reply winner = onlyWinner(replies, 201, 409, 422);
    anonymous
        .as(email, Client.PASSWORD)
        .get(winner.created())
        .has("name: ?, email: ?", winner.attribute("name"), email);
  }

  @Test
  void ofTagsWithOneNameExactlyOneWins() {
    for (int round = 0; round < ROUNDS; round++) {
      String name = unique();
      onlyWinner(together(RIVALS, i -> author.create("tags", "name: ?", name)), 201, 409, 422);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "title: ?",
        "sections: [{id: FIRST, text: ?}, {id: SECOND}]",
        "sections: [{id: FIRST}, {id: SECOND}, {heading: ?}]"
      })
  void ofPatchesWithOneIfMatchExactlyOneWins(String change) {
    race((ids, rival) -> change.replace("FIRST", ids.get(0)).replace("SECOND", ids.get(1)));
  }

  @Test
  void exactlyOneWinsAlsoWhenEachTouchesAnotherRow() {
    race(
        (ids, rival) ->
            rival % 2 == 0
                ? "sections: [{id: %s, text: ?}, {id: %s}]".formatted(ids.get(0), ids.get(1))
                : "sections: [{id: %s}, {id: %s, text: ?}]".formatted(ids.get(0), ids.get(1)));
  }

  @Test
  void exactlyOneWinsAlsoOnAResourceThatHasNoVersion() {
    Ref comment = author.commentOn(author.publish(mark));
    for (int round = 0; round < ROUNDS; round++) {
      Client client = author.with("If-Match", author.get(comment).header("ETag"));

      List<Reply> replies = together(RIVALS, i -> client.update(comment, "body: ?", unique()));

      author.get(comment).has("body: ?", onlyWinner(replies, 200, 409, 412).attribute("body"));
    }
  }

  @Test
  void anAcknowledgedTagIsNotLostToARival() {
    Ref article = author.publish(mark);
    String path = article + "/relationships/tags";
    List<Ref> tags = Stream.generate(author::newTag).limit(RIVALS).toList();

    List<Integer> statuses =
        together(RIVALS, i -> author.send("POST", path, json("{data: [?]}", tags.get(i))).status());

    assertThat(statuses).contains(204).isSubsetOf(204, 409);
    assertThat(author.get(path).data())
        .containsExactlyInAnyOrderElementsOf(
            tags.stream().filter(tag -> statuses.get(tags.indexOf(tag)) == 204).toList());
  }

  @Test
  void usingAnArticleWhileItIsDeletedIsNoServerError() {
    for (int round = 0; round < 3 * ROUNDS; round++) {
      Ref article = author.publish(mark);
      author.update(article, "sections: [{heading: 'A'}]").expect(200);
      other.commentOn(article);

      List<Reply> replies =
          together(
              RIVALS,
              i ->
                  switch (i % 4) {
                    case 0 -> author.delete(article);
                    case 1 -> other.create("comments", "body: 'Late', article: ?", article);
                    case 2 -> author.update(article, "sections: [{heading: 'B'}]");
                    default -> other.get(article + "/comments?include=article.tags");
                  });

      assertThat(replies)
          .allSatisfy(reply -> assertThat(reply.status()).isIn(200, 201, 204, 404, 409));
      boolean deleted = replies.stream().anyMatch(reply -> reply.status() == 204);
      author.get(article).expect(deleted ? 404 : 200);
    }
  }

  /** The change is given the ids of the article's two sections, and the rival's number. */
  private void race(BiFunction<List<String>, Integer, String> change) {
    for (int round = 0; round < ROUNDS; round++) {
      Reply created =
          author.create("articles", "title: 'T', sections: [{heading: 'A'}, {heading: 'B'}]");
      Ref article = created.created();
      List<String> ids = created.attribute("sections").findValuesAsString("id");
      Client client = author.with("If-Match", author.get(article).header("ETag"));

      List<Reply> replies =
          together(RIVALS, i -> client.update(article, change.apply(ids, i), "Rival " + i));

      assertThat(author.get(article).at("/data"))
          .isEqualTo(onlyWinner(replies, 200, 409, 412).at("/data"));
    }
  }

  private static Reply onlyWinner(List<Reply> replies, int won, int lost, int late) {
    assertThat(replies).allSatisfy(reply -> assertThat(reply.status()).isIn(won, lost, late));
    List<Reply> winners = replies.stream().filter(reply -> reply.status() == won).toList();
    assertThat(winners).hasSize(1);
    return winners.get(0);
  }
}
