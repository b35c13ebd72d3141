package dev.formwork.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Office.Note;
import dev.formwork.representers.jsonapi.RelationshipOptions;
import dev.formwork.representers.jsonapi.Resource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What client libraries send and expect, beyond the specification's minimum. */
class ClientHabitsTest extends OfficeTestBase {
  private static final String LINKS = "/notes/3/relationships/links";

  @Test
  void relationshipsWithoutLinkageCanBeSentBackAndStayAsTheyAre() {
    serveWithoutLinkage();
    Response fetched = get("bob", "/notes/3");

    Response patched = send("bob", "PATCH", "/notes/3", fetched.text());

    assertThat(json(fetched).at("/data/relationships").findValues("data")).isEmpty();
    assertThat(patched.text()).isEqualTo(fetched.text());
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
    assertThat(note(3).getReplyTo()).isSameAs(note(2));
  }

  @Test
  void theyMayAlsoComeBackAmongTheAttributes() {
    serveWithoutLinkage();
    String body = patchOf(3, "'attributes':{'links':{'links':{'self':'/a'}}}");

    assertThat(send("bob", "PATCH", "/notes/3", body).status()).isEqualTo(200);
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{'links':{},'date':[]}", "{'links':[{'type':'notes','id':'1'}]}"})
  void aRelationshipThatNoResponseShowsThatWayStillNeedsData(String relationship) {
    serveWithoutLinkage();
    String body = patchOf(3, "'relationships':{'links':" + relationship + "}");

    assertThat(errors(send("bob", "PATCH", "/notes/3", body)))
        .singleElement()
        .asString()
        .startsWith("400 /data/relationships/links: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "page[included.links][limit]=1",
        "filter[included.links][id]=2",
        "filter[included.links][id]=99",
        "sort[included.links]=-id"
      })
  void someMembersCanBeSentBackAndTheOthersStay(String selection) {
    note(2).setHidden(false);
    Response fetched = get("bob", "/notes/3?include=links&" + selection);

    assertThat(send("bob", "PATCH", "/notes/3", fetched.text()).status()).isEqualTo(200);
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @Test
  void anEditOfSomeMembersIsRefused() {
    note(2).setHidden(false);
    var document = json(get("bob", "/notes/3?include=links&page[included.links][limit]=1"));
    ((ArrayNode) document.at("/data/relationships/links/data")).removeAll();

    assertThat(errors(send("bob", "PATCH", "/notes/3", document.toString())))
        .singleElement()
        .asString()
        .startsWith("409 /data/relationships/links/data: This is an edit of only some members");
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "page[size]=1",
        "page[size]=1&page[number]=2",
        "page[size]=1&page[number]=9",
        "page[size]=1&page[after]=",
        "page[offset]=1&page[total]=false",
        "filter[id]=2",
        "filter[id]=99",
        "sort=-id",
        "include=links&page[size]=1"
      })
  void aPageOfARelationshipCanBeSentBackAndTheOthersStay(String selection) {
    note(2).setHidden(false);
    Response page = get("bob", LINKS + "?" + selection);

    assertThat(send("bob", "PATCH", LINKS, page.text()).status()).isEqualTo(204);
    assertThat(send("bob", "POST", "/operations", asOperation(page, "update")).status())
        .isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @Test
  void soCanTheLastPageAfterACursor() {
    note(2).setHidden(false);
    String next =
        json(get("bob", LINKS + "?page[size]=1&page[after]=")).at("/links/next").asString();
    Response page = get("bob", next.substring(next.indexOf(LINKS)));

    assertThat(send("bob", "PATCH", LINKS, page.text()).status()).isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @Test
  void aPageThatIsEditedOrSentElsewhereIsRefused() {
    note(2).setHidden(false);
    Response page = get("bob", LINKS + "?page[size]=1");
    String edited = page.text().replace("\"id\":\"1\"", "\"id\":\"2\"");
    String batch = asOperation(page, "update").replace("\"id\":\"1\"", "\"id\":\"2\"");

    assertThat(errors(send("bob", "PATCH", LINKS, edited)))
        .singleElement()
        .asString()
        .startsWith("409 /data: This is an edit of only some members");
    assertThat(errors(send("bob", "POST", "/operations", batch)))
        .singleElement()
        .asString()
        .startsWith("409 /atomic:operations/0/data: This is an edit of only some members");
    assertThat(send("ann", "PATCH", "/notes/1/relationships/links", page.text()).status())
        .isEqualTo(409);
    assertThat(note(3).getLinks()).containsExactly(note(1), note(2));
  }

  @Test
  void theMembersOfAPageCanBeRemovedAndAdded() {
    note(2).setHidden(false);
    Response page = get("bob", LINKS + "?page[size]=1");

    assertThat(send("bob", "DELETE", LINKS, page.text()).status()).isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(2));
    assertThat(send("bob", "POST", "/operations", asOperation(page, "add")).status())
        .isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(2), note(1));
  }

  @Test
  void aPageThatHoldsAllMembersCanBeEdited() {
    note(2).setHidden(false);
    serveWithoutLinkage();
    var page = json(get("bob", LINKS));
    ((ArrayNode) page.path("data")).remove(0);

    assertThat(send("bob", "PATCH", LINKS, page.toString()).status()).isEqualTo(204);
    assertThat(note(3).getLinks()).containsExactly(note(2));
  }

  @Test
  void theMarkOfPartialLinkageIsDescribedWhereverItStands() {
    var schemas = json(get("bob", "/openapi.json")).at("/components/schemas");

    for (String meta : new String[] {"jsonapi.documentMeta", "jsonapi.linkageMeta"}) {
      assertThat(schemas.path(meta).at("/properties/partialLinkage/description").asString())
          .contains("409");
    }
    for (String holder :
        new String[] {"notes.toMany", "notes.links.linkage", "jsonapi.operation"}) {
      assertThat(schemas.path(holder).at("/properties/meta/$ref").asString())
          .endsWith("/jsonapi.linkageMeta");
    }
  }

  @Test
  void aRefWithAnIdAndALidIsRefused() {
    Response refused =
        send(
            "ann",
            "POST",
            "/operations",
            "{'atomic:operations':[{'op':'remove','ref':{'type':'notes','id':'1','lid':'a'}}]}");

    assertThat(errors(refused))
        .containsExactly("400 /atomic:operations/0/ref: A ref has an id or a lid, not both.");
    assertThat(get("ann", "/notes/1").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"99", "x"})
  void anErrorAboutAToOneCanPointAtTheRelationship(String id) {
    api = builder(Office.notes(notes)).jsonApi(it -> it.pointAtMissingMembers(true)).build();
    String body =
        patchOf(1, "'relationships':{'replyTo':{'data':{'type':'notes','id':'" + id + "'}}}");

    assertThat(errors(send("ann", "PATCH", "/notes/1", body)))
        .singleElement()
        .asString()
        .startsWith("404 /data/relationships/replyTo: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/notes", "/notes/1", "/notes/1/owner", "/notes/3/relationships/links"})
  void aLinkToTheDescriptionIsAnOption(String path) {
    assertThat(get("ann", path).text()).doesNotContain("describedby");

    api = builder(Office.notes(notes)).describedBy(true).build();

    assertThat(json(get("ann", path)).at("/links/describedby").asString())
        .isEqualTo("https://example.com/api/openapi.json");
  }

  private static String asOperation(Response page, String op) {
    ObjectNode operation = ((ObjectNode) json(page)).retain("data", "meta");
    return "{'atomic:operations':[" + operation.put("op", op).put("href", LINKS) + "]}";
  }

  private void serveWithoutLinkage() {
    Resource<Note> resource =
        Resource.builder("notes", Note.class)
            .id(Note::getId)
            .attribute(Note::getTitle)
            .toOne(Note::getOwner, RelationshipOptions::linksOnly)
            .toOne(Note::getReplyTo, RelationshipOptions::linkageWhenIncluded)
            .toMany(Note::getLinks, RelationshipOptions::linksOnly)
            .build();
    api =
        builder(Endpoint.builder(resource, notes).policy(Office.POLICY).update(Office.CONTRACT))
            .build();
  }
}
