package dev.formwork.example;

import static dev.formwork.testkit.FormworkAssertions.assertThat;
import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.example.articles.Article;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Result;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.twins.common.Context;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class ArticlesTest extends BlogTestBase {
  @Autowired Context shared;

  @Test
  void everyFailingFieldIsReportedAndNothingIsSaved() {
    String id = article(MIRA, "title=Kept");

    assertThat(
            update(id, MIRA, "title=&status=published&rating=6&publishOn=soon&sections[0][text]=x"))
        .errors()
        .hasErrorsOnlyAt("title", "body", "rating", "publishOn", "sections[0].heading")
        .hasError("body", "is missing");
    assertThatDocument(get(MIRA, "/articles/" + id))
        .hasAttribute("articles/" + id, "title", "Kept")
        .hasAttribute("articles/" + id, "status", "draft");
  }

  @Test
  void sectionsKeepTheirIdsThroughReorderingAddingAndRemoving() {
    String id =
        article(
            MIRA, "title=T&sections[0][heading]=A&sections[1][heading]=B&sections[2][heading]=C");
    List<Long> ids = sections(id, "id", Long.class);

    assertThat(
            update(
                id,
                MIRA,
                "sections[0][id]=%d&sections[1][heading]=D&sections[2][id]=%d"
                    .formatted(ids.get(2), ids.get(0))))
        .isSuccess();

    assertThat(sections(id, "heading", String.class)).containsExactly("C", "D", "A");
    assertThat(sections(id, "place", Integer.class)).containsExactly(0, 1, 2);
    assertThat(sections(id, "id", Long.class)).startsWith(ids.get(2)).endsWith(ids.get(0));
    assertThat(update(id, MIRA, "sections[0][id]=1"))
        .errors()
        .hasErrorCode("sections[0].id", FormError.UNKNOWN_ROW);
  }

  @Test
  void theLongestValuesThatTheContractTakesFitTheColumns() {
    String text = "é".repeat(100_000);
    String longest =
        "title=%s&body=%s&sections[0][heading]=%s&sections[0][text]=%s"
            .formatted("é".repeat(120), text, "é".repeat(255), text);
    String id = article(MIRA, longest);

    assertThat(update(id, MIRA, longest.replace("=", "=x")))
        .errors()
        .hasErrorsOnlyAt("title", "body", "sections[0].heading", "sections[0].text")
        .hasError("title", "must have at most 120 characters");
  }

  @Test
  void whatTheCreationAnswersIsWhatIsStored() {
    Response created =
        call(
            MIRA,
            "POST",
            "/articles",
            """
            {'data': {'type': 'articles',
              'attributes': {'title': 'T', 'publishOn': '1582-10-10', 'sections': [{'heading': 'A'}]},
              'relationships': {'tags': {'data': [{'type': 'tags', 'id': '1'}]}}}}""");

    assertThat(get(MIRA, "/articles/" + idOf(created))).isEqualTo(created.text());
  }

  @Test
  void aDraftAndItsCommentsExistOnlyForTheAuthor() {
    String draft = article(MIRA, "title=Secret");
    String comment = idOf(comment(MIRA, draft));

    assertThatDocument(get(MIRA, "/articles/" + draft + "/comments"))
        .hasData("comments/" + comment);
    assertThatDocument(get(TOMAS, "/articles/" + draft)).hasError(404);
    assertThatDocument(get(TOMAS, "/comments/" + comment)).hasError(404);
    assertThatDocument(get(TOMAS, "/articles?filter[id]=" + draft)).hasValueAt("/meta/total", 0);
    assertThatDocument(comment(TOMAS, draft).text())
        .hasError(404, "/data/relationships/article/data");
    assertThat(update(draft, TOMAS, "title=Mine")).isFailure(FailureKind.NOT_FOUND);
  }

  @Test
  void onlyTheAuthorChangesAnArticle() {
    assertThat(update("1", TOMAS, "title=Mine")).isFailure(FailureKind.FORBIDDEN);
    assertThat(update("1", Context.empty(), "title=Mine")).isFailure(FailureKind.UNAUTHENTICATED);
  }

  @Test
  void aCommentStaysWithItsArticle() {
    String id = idOf(comment(MIRA, article(MIRA, "title=T")));

    Response moved =
        call(
            MIRA,
            "PATCH",
            "/comments/" + id + "/relationships/article",
            "{'data': {'type': 'articles', 'id': '1'}}");

    assertThatDocument(moved.text()).hasError(403);
  }

  @Test
  void anArticleIsDeletedWithItsCommentsEvenInTheRequestThatMadeThem() {
    String id = article(MIRA, "title=T&body=B&status=published&sections[0][heading]=A&tags[]=1");
    String earlier = idOf(comment(TOMAS, id));
    String operations =
        """
        {"atomic:operations": [
          {"op": "add", "data": {"type": "comments", "attributes": {"body": "Last"},
            "relationships": {"article": {"data": {"type": "articles", "id": "%1$s"}}}}},
          {"op": "remove", "ref": {"type": "articles", "id": "%1$s"}}]}"""
            .formatted(id);

    Response response =
        api.handle(
            Request.of("POST", "/operations")
                .withHeader(
                    "Content-Type", JsonApi.MEDIA_TYPE + ";ext=\"https://jsonapi.org/ext/atomic\"")
                .withBody(operations)
                .withContext(MIRA));

    assertThat(response.status()).as(response.text()).isEqualTo(200);
    assertThatDocument(get(TOMAS, "/comments/" + earlier)).hasError(404);
  }

  @Test
  void theApiDescribesItself() {
    assertThatDocument(get(Context.empty(), "/openapi.json"))
        .hasValueAt("/info/title", "Formwork blog");
  }

  @Test
  void aTagsNameIsUnique() {
    Response taken =
        call(MIRA, "POST", "/tags", "{'data': {'type': 'tags', 'attributes': {'name': 'forms'}}}");

    assertThatDocument(taken.text()).hasError(422, "/data/attributes/name");
  }

  private Result<Article> update(String id, Context caller, String form) {
    return api.crud(Article.class)
        .update()
        .call(Command.of(id, Params.form(form)), shared.with(caller));
  }

  private <T> List<T> sections(String article, String column, Class<T> type) {
    return database.queryForList(
        "select " + column + " from section where article_id = ? order by place", type, article);
  }
}
