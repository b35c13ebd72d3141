package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FetchingTest extends OnEachDatabase {
  private Ref article;
  private Ref tag;
  private Ref comment;

  @BeforeEach
  void write() {
    tag = author.newTag();
    article = author.publish(mark);
    author.update(article, "tags: [?], sections: [{heading: 'A'}]", tag).expect(200);
    comment = other.commentOn(article);
  }

  /** The statements about a document's shape are checked on each response, by the client. */
  @Test
  @Must({
    "fetch-url-support",
    "fetch-response-code",
    "fetch-relationships",
    "resource-link-response",
    "fetch-relationships-response-200",
    "fetch-relationships-response-200-primary-data",
    "resource-unique",
    "additional-members",
    "required-top-level",
    "data-errors",
    "data-included",
    "primary-data",
    "resource-required-top-level",
    "resource-optional-top-level",
    "resource-id-type",
    "resource-id-type-types",
    "resource-type-constraints",
    "resource-fields",
    "resource-attributes-reserve-members",
    "resource-relationships-object",
    "meta-objects",
    "top-level-links",
    "top-level-links-members",
    "member-name-character",
    "member-name-allowed-characters-only",
    "member-name-globally-allowed",
    "member-name-reserved-characters"
  })
  void everyLinkLeadsToWhatItStandsFor() {
    Reply list = anonymous.get(marked + "&include=author,tags,comments.author");
    assertThat(anonymous.get(list.link("self")).at("/data")).isEqualTo(list.at("/data"));
    List<JsonNode> resources = new ArrayList<>(Json.each(list.at("/data")));
    resources.addAll(Json.each(list.at("/included")));
    assertThat(resources).hasSize(5);

    for (JsonNode resource : resources) {
      Reply self = anonymous.get(resource.at("/links/self").stringValue());
      assertThat(self.data()).containsExactly(Ref.of(resource));
      assertThat(self.at(ATTRIBUTES)).isEqualTo(resource.get("attributes"));
      for (JsonNode relationship : resource.path("relationships")) {
        List<Ref> linkage = Ref.all(relationship.required("data"));
        for (String link : List.of("self", "related")) {
          List<JsonNode> found = anonymous.everyPage(relationship.at("/links/" + link).asString());
          assertThat(found.stream().map(Ref::of)).containsExactlyInAnyOrderElementsOf(linkage);
          assertThat(found).allMatch(each -> each.has("attributes") == link.equals("related"));
        }
      }
    }
  }

  @Test
  @Must({
    "logical-collection", "fetch-primary-data-collection", "fetch-primary-data-single",
    "resource-linkage", "resource-related-resource-link", "resource-related-resource-link-change",
    "fetch-relationships-response-exists-empty"
  })
  void aCollectionIsAnArrayHoweverFewItHolds() {
    assertThat(anonymous.get(article).at("/data").isObject()).isTrue();
    assertThat(anonymous.get(marked).at("/data").isArray()).isTrue();
    assertThat(anonymous.get(marked + "x").at("/data")).isEqualTo(json("[]"));
    JsonNode full = anonymous.get(article).at("/data/relationships");
    assertThat(full.at("/author/data")).isEqualTo(json("?", author.person()));
    assertThat(full.at("/tags/data")).isEqualTo(json("[?]", tag));

    JsonNode empty = author.update(article, "tags: []").at("/data/relationships/tags");

    assertThat(empty).isEqualTo(json("{data: [], links: ?}", full.at("/tags/links")));
    for (JsonNode link : empty.get("links")) {
      assertThat(anonymous.get(link.stringValue()).expect(200).at("/data")).isEqualTo(json("[]"));
    }
  }

  @Test
  @Must({"fetch-responses-404", "fetch-relationships-response-404", "error-object-key"})
  void whatDoesNotExistIsA404() {
    for (String id : List.of("987654321", "abc", "-1", "1.0", "0" + article.id(), "9".repeat(30))) {
      for (String rest : List.of("", "/author", "/tags", "/relationships/tags")) {
        anonymous.get("/articles/" + id + rest).expect(404);
      }
    }
    for (String rest : List.of("/title", "/relationships", "/relationships/x", "/tags/1")) {
      anonymous.get(article + rest).expect(404);
    }
    anonymous.get("/sections").expect(404);
    anonymous.get("/Articles").expect(404);
  }

  @Test
  @Must({
    "compound-documents-top-level-included",
    "compound-documents-full-linkage",
    "compound-documents-duplicates",
    "inclusion-unrequested",
    "inclusion-include-parameter-value"
  })
  void includedHoldsWhatWasAskedForOnce() {
    Ref own = author.commentOn(article);

    assertThat(anonymous.get(article + "?include=tags").included()).containsExactly(tag);
    assertThat(anonymous.get(article + "?include=author,comments.author").included())
        .containsExactlyInAnyOrder(author.person(), other.person(), comment, own);
    assertThat(anonymous.get(comment + "?include=article.comments.article").included())
        .containsExactlyInAnyOrder(article, own);
    assertThat(anonymous.get(comment + "/article?include=tags").included()).containsExactly(tag);
    assertThat(anonymous.get(article + "/relationships/tags?include=tags").included())
        .containsExactly(tag);
    assertThat(anonymous.get(article).document().has("included")).isFalse();
  }

  @Test
  void includedIsThereEvenWhenEmpty() {
    Ref bare = author.publish(mark);

    for (String path :
        List.of(bare + "?include=tags", article + "?include=", marked + "x&include=author")) {
      assertThat(anonymous.get(path).at("/included")).isEqualTo(json("[]"));
    }
  }

  @Test
  @Must({"sparse-fieldsets-parameter-value", "sparse-fieldsets-additional-fields"})
  void fieldsLimitEachTypeToThoseNamed() {
    Reply reply =
        anonymous.get(article + "?include=author&fields[articles]=title,tags&fields[people]=name");

    assertThat(reply.at(ATTRIBUTES).propertyNames()).containsExactly("title");
    assertThat(reply.at("/data/relationships").propertyNames()).containsExactly("tags");
    assertThat(reply.at("/included/0/attributes").propertyNames()).containsExactly("name");
    assertThat(reply.at("/included/0/relationships")).isEmpty();
    Reply none = anonymous.get(article + "?fields[articles]=").expect(200);
    assertThat(none.at("/data").propertyNames()).containsExactlyInAnyOrder("type", "id", "links");
  }

  @Test
  void aWriteTakesIncludeAndFieldsAndChecksThemFirst() {
    JsonNode body = json("{data: {type: 'articles', attributes: {title: ?}}}", mark);

    author.send("POST", "/articles?include=nothing", body).expect(400, "include");
    assertThat(author.get(marked).data()).containsExactly(article);

    Reply reply = author.send("POST", "/articles?include=author&fields[articles]=author", body);
    assertThat(Ref.all(reply.expect(201).at("/included"))).containsExactly(author.person());
    assertThat(reply.at(ATTRIBUTES)).isEmpty();
  }

  @Test
  void theOtherFormatsListTheSameArticlesWithoutDrafts() {
    author.create("articles", "title: ?", mark + "draft").expect(201);

    Map.of("", "html", ".csv", "csv", ".xml", "xml", ".yaml", "yaml", ".hal", "hal+json")
        .forEach(
            (suffix, type) -> {
              String path = suffix.isEmpty() ? "/" : "/articles" + suffix;
              String url =
                  anonymous.blog().url() + path + "?filter[title][cont]=" + mark.substring(1);
              Reply reply = anonymous.with("Accept", "*/*").unchecked("GET", url, new byte[0]);
              assertThat(reply.expect(200).header("Content-Type")).contains(type);
              assertThat(reply.text()).contains(mark).doesNotContain(mark + "draft");
            });
  }
}
