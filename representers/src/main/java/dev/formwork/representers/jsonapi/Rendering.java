package dev.formwork.representers.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Link;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.spec.MemberNames;
import dev.formwork.representers.internal.jsonapi.traversal.BatchLoader;
import dev.formwork.representers.internal.jsonapi.traversal.ChosenParts;
import dev.formwork.representers.internal.jsonapi.traversal.RenderPlan;
import dev.formwork.representers.internal.jsonapi.writing.DocumentContent;
import dev.formwork.twins.common.Context;
import java.io.OutputStream;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.node.ObjectNode;

/**
 * One document on its way out: set its options, then take it as bytes, text or a tree, or write it
 * to a stream. It belongs to one request, and each option changes and returns it. Not thread-safe.
 */
public final class Rendering {
  static {
    JsonApiInternals.DATA_ALONE.open(Rendering::dataAlone);
  }

  private final JsonApi api;
  private final DocumentContent content;
  private @Nullable ChosenParts selection;
  private Context context = Context.empty();
  private @Nullable BatchLoader loader;
  private boolean request;
  private Map<String, @Nullable Object> links = Map.of();
  private Map<String, @Nullable Object> meta = Map.of();

  Rendering(JsonApi api, DocumentContent content) {
    this.api = api;
    this.content = content;
  }

  static Rendering ofErrors(JsonApi api, List<ErrorObject> errors, int unreported) {
    // Only those shown are remembered, as a request can make the hash codes of all of them collide.
    Set<ErrorObject> shown = new LinkedHashSet<>();
    int total = unreported;
    for (ErrorObject error : errors) {
      if (shown.size() < api.limits().errors() ? shown.add(error) : !shown.contains(error)) {
        total++;
      }
    }
    Rendering rendering = new Rendering(api, new DocumentContent.Errors(List.copyOf(shown)));
    return total > shown.size() ? rendering.meta("totalErrors", total) : rendering;
  }

  /**
   * Includes related resources, as {@link Selection#include} does. The paths are checked against
   * the resources of the primary data; if that is empty or a stream, against all.
   *
   * @throws JsonApiException with a 400 for each path that is unknown, not allowed or too deep
   */
  public Rendering include(String... paths) {
    selection = selection().include(paths);
    return this;
  }

  /**
   * Shows only some fields of a type, as {@link Selection#fields} does.
   *
   * @throws JsonApiException with a 400 for an unknown type, or for each unknown field
   */
  public Rendering fields(String type, String... names) {
    selection =
        selection().fields(type, names, request ? BoundField::canBeSent : BoundField::isReadable);
    return this;
  }

  /** Replaces includes and fields with ones that were checked before, by the same API. */
  public Rendering select(Selection selection) {
    this.selection = api.partsOf(selection);
    return this;
  }

  /**
   * Sets what conditions, getters, links, meta and the loader get to see. By default it is empty.
   */
  public Rendering context(Context context) {
    this.context = requireNonNull(context, "context");
    return this;
  }

  /**
   * Fetches relationships and decides what is visible in batches. By default getters are called.
   */
  public Rendering loader(Loader loader) {
    this.loader = api.publicCatalog.adapt(requireNonNull(loader, "loader"));
    return this;
  }

  /**
   * Renders a client's request: writable fields only, write-only ones too, no links or meta on
   * resources, and no id for a model that has none. Call it before {@link #fields}.
   */
  public Rendering asRequest() {
    request = true;
    return this;
  }

  /** Sets a top-level link, such as {@code self} or {@code next}. */
  public Rendering link(String name, String href) {
    return link(name, Link.to(href));
  }

  /** Sets a top-level link; null says that it does not exist, as for the page after the last. */
  public Rendering link(String name, @Nullable Link link) {
    links = with(links, name, link);
    return this;
  }

  /** Sets a member of the top-level meta, which the mapper converts. */
  public Rendering meta(String name, @Nullable Object value) {
    meta = with(meta, name, value);
    return this;
  }

  /** Returns the API that renders it. */
  public JsonApi jsonApi() {
    return api;
  }

  /** Returns the context that it is rendered in. */
  public Context context() {
    return context;
  }

  /** Returns the document as UTF-8. */
  public byte[] toBytes() {
    return api.output.toBytes(this::write);
  }

  /** Returns the document as text. */
  public String toJson() {
    return new String(toBytes(), UTF_8);
  }

  /** Returns the document as a new tree, with exact decimals. */
  public ObjectNode toTree() {
    return (ObjectNode) api.output.toTree(this::write);
  }

  /**
   * Writes the document as UTF-8 without holding a copy, and leaves the stream open. If a getter
   * throws, what has been written is not valid JSON.
   */
  public void writeTo(OutputStream out) {
    api.output.writeTo(out, this::write);
  }

  private void write(JsonGenerator out, SerializationContext values) {
    api.writer.write(content, plan(), links, meta, out, values);
  }

  private byte[] dataAlone() {
    return api.output.toBytes((out, values) -> api.writer.writeData(content, plan(), out, values));
  }

  private RenderPlan plan() {
    ChosenParts chosen = selection == null ? api.everything : selection;
    return new RenderPlan(chosen, chosen.asked(), Set.of(), context, loader, request);
  }

  private ChosenParts selection() {
    if (selection != null) {
      return selection;
    } else if (content instanceof DocumentContent.One one && one.model() != null) {
      return selectFor(List.of(one.model()));
    } else if (content instanceof DocumentContent.Many many && !many.models().isEmpty()) {
      return selectFor(many.models());
    } else if (content instanceof DocumentContent.Relationship relationship) {
      return api.choose(relationship.field());
    }
    return content instanceof DocumentContent.Identifiers ? selectFor(List.of()) : api.everything;
  }

  private static Map<String, @Nullable Object> with(
      Map<String, @Nullable Object> members, String name, @Nullable Object value) {
    Map<String, @Nullable Object> more = members.isEmpty() ? new LinkedHashMap<>() : members;
    more.put(MemberNames.checked(name), value);
    return more;
  }

  private ChosenParts selectFor(Collection<?> models) {
    Set<BoundResource> roots = new LinkedHashSet<>();
    api.catalog
        .typesOf(models)
        .forEach(type -> roots.addAll(api.catalog.candidates(type.modelClass())));
    return new ChosenParts(api.catalog, api.limits(), List.copyOf(roots), null);
  }
}
