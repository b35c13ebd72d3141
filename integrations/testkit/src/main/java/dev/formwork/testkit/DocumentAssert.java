package dev.formwork.testkit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Assertions on a JSON:API document. A resource is named as type/id, such as {@code "articles/1"}.
 * A failed assertion prints the document.
 */
public final class DocumentAssert extends AbstractAssert<DocumentAssert, String> {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private final JsonNode document;
  private final Expectation expect;

  DocumentAssert(String actual) {
    super(actual, DocumentAssert.class);
    isNotNull();
    JsonNode parsed = parse(actual);
    this.document = parsed;
    this.expect =
        new Expectation(
            () -> parsed.isObject() ? parsed.toPrettyString() : actual,
            message -> failWithMessage("%s", message));
    expect.that(parsed.isObject(), "a JSON object");
  }

  /** Verifies the primary data, in order. Without arguments it must be null or empty. */
  public DocumentAssert hasData(String... resources) {
    expect.that(document.has("data"), "primary data");
    expect.equal("the data", List.of(resources), names(document.path("data")));
    return this;
  }

  /** Verifies exactly what is included, in any order. */
  public DocumentAssert hasIncluded(String... resources) {
    List<String> included = names(document.path("included")).stream().sorted().toList();
    expect.equal("included", Stream.of(resources).sorted().toList(), included);
    return this;
  }

  /** Verifies an attribute of a primary or included resource, compared as JSON. */
  public DocumentAssert hasAttribute(String resource, String name, @Nullable Object value) {
    return hasJson(resource + " " + name, value, find(resource).path("attributes").path(name));
  }

  /** Verifies the linkage of a relationship, in order. Without targets it must be null or empty. */
  public DocumentAssert hasRelated(String resource, String name, String... targets) {
    JsonNode linkage = find(resource).path("relationships").path(name).path("data");
    expect.that(!linkage.isMissingNode(), "linkage for " + resource + " " + name);
    expect.equal(resource + " " + name + " to be", List.of(targets), names(linkage));
    return this;
  }

  /** Verifies that a resource is there and shows no attribute or relationship of this name. */
  public DocumentAssert lacksField(String resource, String name) {
    JsonNode found = find(resource);
    boolean shown = found.path("attributes").has(name) || found.path("relationships").has(name);
    expect.that(!shown, resource + " without " + name);
    return this;
  }

  /** Verifies the value at a JSON pointer such as {@code /meta/total}, compared as JSON. */
  public DocumentAssert hasValueAt(String pointer, @Nullable Object value) {
    return hasJson(pointer, value, document.at(pointer));
  }

  /** Verifies that some error has this status. */
  public DocumentAssert hasError(int status) {
    expect.that(errors(status).findAny().isPresent(), "an error " + status);
    return this;
  }

  /** Verifies that some error has this status and this pointer, parameter or header as source. */
  public DocumentAssert hasError(int status, String source) {
    boolean found =
        errors(status)
            .flatMap(error -> error.path("source").valueStream())
            .anyMatch(place -> source.equals(place.stringValue("")));
    expect.that(found, "an error " + status + " at " + source);
    return this;
  }

  private Stream<JsonNode> errors(int status) {
    return members(document.path("errors"))
        .filter(error -> error.path("status").stringValue("").equals(Integer.toString(status)));
  }

  private DocumentAssert hasJson(String what, @Nullable Object value, JsonNode found) {
    JsonNode expected = JSON.readTree(JSON.writeValueAsString(value));
    boolean same = expected.equals((a, b) -> isSame(a, b) ? 0 : 1, found);
    String shown = found.isMissingNode() ? "nothing" : found.toString();
    expect.that(same, "%s to be %s, but found %s".formatted(what, expected, shown));
    return this;
  }

  private JsonNode find(String resource) {
    Optional<JsonNode> found =
        Stream.concat(members(document.path("data")), members(document.path("included")))
            .filter(candidate -> name(candidate).equals(resource))
            .findFirst();
    expect.that(found.isPresent(), "the resource " + resource);
    return found.orElseThrow();
  }

  private static boolean isSame(JsonNode first, JsonNode second) {
    return (first.isNumber() && second.isNumber())
        ? first.decimalValue().compareTo(second.decimalValue()) == 0
        : first.equals(second);
  }

  private static List<String> names(JsonNode oneOrMany) {
    return members(oneOrMany).map(DocumentAssert::name).toList();
  }

  private static Stream<JsonNode> members(JsonNode oneOrMany) {
    return oneOrMany.isObject() ? Stream.of(oneOrMany) : oneOrMany.valueStream();
  }

  private static String name(JsonNode resource) {
    return resource.path("type").stringValue("?") + "/" + resource.path("id").stringValue("?");
  }

  private static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JacksonException notJson) {
      return JSON.missingNode();
    }
  }
}
