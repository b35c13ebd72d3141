package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.ResourceState;
import dev.formwork.endpoints.internal.http.CanonicalJson;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.internal.Digests;
import dev.formwork.representers.jsonapi.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * The tags of one model. A tag is {@code "state-body"}. {@code If-Match} compares the state, so a
 * tag from any include or fieldset guards a write. {@code If-None-Match} compares all of it, so
 * that a change to an included resource is never missed.
 *
 * <p>A writable relationship whose linkage is shown only on request adds {@code .index_members} to
 * the {@link ResourceState state} where it is shown.
 */
record EntityTags<T>(GuardedResource<T> resource, T model, Exchange exchange) {
  private static final Pattern PART = Pattern.compile("(\\d{1,4})_(\\w+)");

  static String of(byte[] body) {
    return '"' + Digests.of(body) + '"';
  }

  static boolean isFresh(Request request, String tag) {
    String header = request.header("If-None-Match").orElse(null);
    return header != null
        && tags(header).stream()
            .anyMatch(sent -> sent.equals("*") || sent.equals(tag) || sent.equals("W/" + tag));
  }

  /** Returns the tag of a document whose primary data is the model, with some linkage in part. */
  String ofResource(byte[] body, Set<Field> inPart) {
    boolean whole = inPart.isEmpty() && !exchange.query().hasFieldset(resource.type.type());
    List<Field> onRequest = new ArrayList<>(0);
    for (Field field : resource.type.fields()) {
      if (current().isGuardedApart(field)) {
        onRequest.add(field);
      }
    }
    JsonNode data =
        current().fields().isEmpty() && onRequest.isEmpty()
            ? MissingNode.getInstance()
            : CanonicalJson.data(body);
    StringBuilder tag =
        new StringBuilder("\"").append(whole ? current().digest(data) : current().digest());
    for (Field field : onRequest) {
      JsonNode linkage = data.path("relationships").path(field.wireName()).path("data");
      if (!linkage.isMissingNode()) {
        String members =
            inPart.contains(field)
                ? current().members(field)
                : Digests.of(current().members(field, linkage));
        tag.append(part(field, members));
      }
    }
    return tag + "-" + Digests.of(body) + '"';
  }

  /** Gives a relationship's document its owner's state, which a write to that URL is held to. */
  Response ofRelationship(Field field, Response document) {
    String ofBody = document.header("ETag").orElseThrow().substring(1);
    String part = current().isGuardedApart(field) ? part(field, current().members(field)) : "";
    return document.withHeader("ETag", '"' + current().digest() + part + '-' + ofBody);
  }

  void checkIfMatch() {
    String header = exchange.request().header("If-Match").orElse("*");
    if (header.strip().equals("*")) {
      return;
    }
    String state = current().digest();
    Map<Field, String> members = new HashMap<>();
    List<String> tags = tags(header);
    if (tags.stream().anyMatch(tag -> matches(tag, state, members))) {
      return;
    }
    Halt stale =
        tags.stream()
                .anyMatch(tag -> tag.startsWith("W/") && matches(tag.substring(2), state, members))
            ? Halt.fail(
                    FailureKind.STALE,
                    "A weak ETag cannot guard a write. A proxy that compresses responses may have added its 'W/'; send the tag without that.")
                .withCode("weak_tag")
            : Halt.fail(
                FailureKind.STALE, "The resource has changed since that ETag. Fetch it again.");
    throw stale.with(ErrorResponses.HEADER, "If-Match");
  }

  private boolean matches(String tag, String state, Map<Field, String> members) {
    int end = tag.indexOf('-');
    if (end < 0 || !tag.startsWith("\"")) {
      return false;
    }
    List<String> parts = List.of(tag.substring(1, end).split("\\.", -1));
    return parts.get(0).equals(state)
        && parts.stream().skip(1).allMatch(part -> isCurrent(part, members));
  }

  private boolean isCurrent(String part, Map<Field, String> members) {
    Matcher matcher = PART.matcher(part);
    List<Field> fields = resource.type.fields();
    int index = matcher.matches() ? Integer.parseInt(matcher.group(1)) : fields.size();
    return index < fields.size()
        && current().isGuardedApart(fields.get(index))
        && members.computeIfAbsent(fields.get(index), current()::members).equals(matcher.group(2));
  }

  private String part(Field field, String members) {
    return "." + resource.type.fields().indexOf(field) + "_" + members;
  }

  private ResourceState<T> current() {
    return new ResourceState<>(resource, model, exchange.unit().visible);
  }

  private static List<String> tags(String header) {
    return Arrays.stream(header.split(",", -1)).map(String::strip).toList();
  }
}
