package dev.formwork.representers.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Link;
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
  private final JsonApi api;
  private final Content content;
  private @Nullable Selection selection;
  private Context context = Context.empty();
  private @Nullable Loader loader;
  private boolean request;
  private Map<String, @Nullable Object> links = Map.of();
  private Map<String, @Nullable Object> meta = Map.of();

  Rendering(JsonApi api, Content content) {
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
    Rendering rendering = new Rendering(api, new Content.Errors(List.copyOf(shown)));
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
        selection().fields(type, names, request ? ResourceType::canBeSent : Field::isReadable);
    return this;
  }

  /** Replaces includes and fields with ones that were checked before, by the same API. */
  public Rendering select(Selection selection) {
    if (selection.catalog != api.catalog) {
      throw new IllegalArgumentException("The selection was made by another JsonApi.");
    }
    this.selection = selection;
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
    this.loader = requireNonNull(loader, "loader");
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
    Selection chosen = selection == null ? api.everything : selection;
    Plan plan = new Plan(chosen, chosen.asked(), Set.of(), context, loader, request);
    out.writeStartObject();
    MemberWriter.write(Names.JSONAPI, api.settings.jsonapiObject, out);
    ContentWriter.write(content, api, plan, out, values);
    if (content instanceof Content.Relationship relationship && !request) {
      writeRelationshipMembers(relationship.owner(), relationship.field(), out);
    } else {
      MemberWriter.write(Names.LINKS, links, out);
      if (content instanceof Content.MetaOnly || !meta.isEmpty()) {
        out.writeName(Names.META);
        MemberWriter.writeObject(meta, out);
      }
    }
    out.writeEndObject();
  }

  // The top level of a relationship document is that relationship's object.
  private void writeRelationshipMembers(Object owner, Field field, JsonGenerator out) {
    Map<String, @Nullable Object> allLinks = new LinkedHashMap<>();
    Map<String, @Nullable Object> allMeta = new LinkedHashMap<>();
    if (field.isShown(owner, context)) {
      String url = ResourceWriter.urlOf(new Entry(field.owner(), field.owner().id(owner), owner));
      allLinks.putAll(RelationshipWriter.linksOf(owner, url, field, context));
      allMeta.putAll(MemberWriter.compute(Map.of(), field.definition.meta(), owner, context));
    }
    allLinks.putAll(links);
    allMeta.putAll(meta);
    MemberWriter.write(Names.LINKS, allLinks, out);
    MemberWriter.write(Names.META, allMeta, out);
  }

  private Selection selection() {
    if (selection != null) {
      return selection;
    } else if (content instanceof Content.One one && one.model() != null) {
      return selectFor(List.of(one.model()));
    } else if (content instanceof Content.Many many && !many.models().isEmpty()) {
      return selectFor(many.models());
    } else if (content instanceof Content.Relationship relationship) {
      return api.select(relationship.field());
    }
    return content instanceof Content.Identifiers ? selectFor(List.of()) : api.everything;
  }

  private static Map<String, @Nullable Object> with(
      Map<String, @Nullable Object> members, String name, @Nullable Object value) {
    Map<String, @Nullable Object> more = members.isEmpty() ? new LinkedHashMap<>() : members;
    more.put(MemberNames.checked(name), value);
    return more;
  }

  private Selection selectFor(Collection<?> models) {
    Set<ResourceType<?>> roots = new LinkedHashSet<>();
    api.catalog
        .typesOf(models)
        .forEach(type -> roots.addAll(api.catalog.candidates(type.modelClass())));
    return new Selection(api.catalog, api.limits(), List.copyOf(roots), null);
  }
}
