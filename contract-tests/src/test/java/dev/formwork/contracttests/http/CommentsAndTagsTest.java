package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Threads.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CommentsAndTagsTest extends OnEachDatabase {
  @Test
  void aCommentNeedsABodyAndAnArticle() {
    Ref article = author.publish(mark);
    String fields = "body: ?, article: ?";

    other.create("comments", "body: ''").expect(422, ATTRIBUTES + "/body", "/data + article");
    other.create("comments", fields, "Hi", null).expect(422, "/data/relationships/article/data");
    other.create("comments", fields, "c".repeat(2001), article).expect(422, ATTRIBUTES + "/body");
    Reply longest = other.create("comments", fields, "c".repeat(2000), article);

    assertThat(longest.linkage("author")).containsExactly(other.person());
    assertThat(anonymous.get(article + "/comments").data()).containsExactly(longest.created());
  }

  @Test
  void aCommentStaysWithItsArticleAndAuthor() {
    Ref article = author.publish(mark);
    Ref comment = other.commentOn(article);

    other.update(comment, "article: ?", author.publish(mark)).expect(403);
    other.update(comment, "author: ?", author.person()).expect(403);
    Reply edited = other.update(comment, "body: 'Edited', article: ?", article);

    assertThat(edited.has("body: 'Edited'").linkage("article")).containsExactly(article);
  }

  @Test
  void commentsHaveLinkageOnlyWhenIncluded() {
    Ref article = author.publish(mark);
    Ref comment = other.commentOn(article);

    assertThat(anonymous.get(article).at("/data/relationships/comments").propertyNames())
        .containsExactly("links");
    assertThat(anonymous.get(article + "?include=comments").linkage("comments"))
        .containsExactly(comment);
  }

  @Test
  void onlySomeoneElsesCommentNotifiesTheAuthor() {
    Client ann = anonymous.signUp();
    Ref article = ann.publish(mark);
    ann.commentOn(article);
    Ref first = other.commentOn(article);
    other.update(first, "body: 'Edited'").expect(200);
    Ref second = author.commentOn(article);

    eventually().until(() -> ann.notifiedComments().containsAll(List.of(first, second)));

    assertThat(ann.notifiedComments()).containsExactlyInAnyOrder(first, second);
    assertThat(other.notifiedComments()).doesNotContain(first, second);
    Ref notification = ann.get("/notifications").data().get(0);
    ann.create("notifications", "comment: ?", first).expect(405);
    ann.update(notification, "comment: ?", second).expect(403);
    ann.delete(notification).expect(405);
  }

  @Test
  void aTagsNameIsFilledAndUnique() {
    author.create("tags", "name: ?", mark).has("name: ?", mark);

    other.create("tags", "name: ?", mark).expect(422, ATTRIBUTES + "/name");
    other.create("tags", "name: ''").expect(422, ATTRIBUTES + "/name");
    other.create("tags", "").expect(422, "/data + name");
  }

  @Test
  @Must({"update-resource-403-status", "deleting-http-semantics"})
  void aTagIsNeitherUpdatedNorDeleted() {
    Ref tag = author.create("tags", "name: ?", mark).created();

    author.update(tag, "name: 'other'").expect(403);
    assertThat(author.delete(tag).expect(405).header("Allow")).isEqualTo("GET, HEAD, OPTIONS");

    anonymous.get(tag).has("name: ?", mark);
  }
}
