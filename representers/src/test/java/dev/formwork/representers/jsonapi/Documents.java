package dev.formwork.representers.jsonapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Assertions on documents, which tests write with single quotes. */
final class Documents {
  private Documents() {}

  static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  static JsonNode tree(String singleQuoted) {
    return JsonMapper.shared().readTree(json(singleQuoted));
  }

  /** Compares everything, the order of members too. */
  static void assertJson(Object actual, String expected) {
    String text = actual instanceof Rendering rendering ? rendering.toJson() : actual.toString();
    assertThat(text).isEqualTo(tree(expected).toString());
  }

  /** Returns "type:id" for each resource object or identifier at a pointer. */
  static List<String> identities(Rendering rendering, String pointer) {
    return identities(rendering.toTree().at(pointer));
  }

  static List<String> identities(JsonNode array) {
    assertThat(array.isArray()).as("%s is an array", array).isTrue();
    return array
        .valueStream()
        .map(node -> node.path("type").asString() + ":" + node.path("id").asString())
        .toList();
  }

  /** Returns "status source detail" for each error that the call throws. */
  static List<String> errorsOf(ThrowingCallable call) {
    JsonApiException thrown = catchThrowableOfType(JsonApiException.class, call);
    assertThat(thrown).as("the exception").isNotNull();
    return thrown.errors().stream()
        .map(
            e ->
                e.status()
                    + " <"
                    + (e.pointer() != null ? e.pointer() : e.parameter())
                    + "> "
                    + e.detail())
        .toList();
  }
}
