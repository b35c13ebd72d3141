package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.Urls;
import dev.formwork.twins.common.Context;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.databind.SerializationContext;

/** Writes resource objects. */
final class ResourceWriter {
  final LinkageWriter linkage;
  private final Plan plan;
  private final JsonGenerator out;
  private final SerializationContext values;

  ResourceWriter(JsonApi api, Plan plan, JsonGenerator out, SerializationContext values) {
    this.plan = plan;
    this.out = out;
    this.values = values;
    this.linkage = new LinkageWriter(api, plan.context(), out);
  }

  void write(Entry entry) {
    Object model = entry.model();
    Resource<?> resource = entry.type.resource;
    Fieldset fields = plan.fieldsOf(entry.type);
    String url = plan.request() ? null : urlOf(entry);
    out.writeStartObject();
    linkage.identify(entry.type, entry.id);
    writeAttributes(model, fields.attributes);
    writeRelationships(entry, fields.relationships, url);
    if (!plan.request()) {
      Map<String, Object> self = url == null ? Map.of() : Map.of("self", url);
      MemberWriter.write(
          Names.LINKS, MemberWriter.compute(self, resource.links, model, plan.context()), out);
      MemberWriter.write(
          Names.META, MemberWriter.compute(Map.of(), resource.meta, model, plan.context()), out);
    }
    out.writeEndObject();
  }

  /** Returns a resource's URL; null without a base URL or an id. */
  static @Nullable String urlOf(Entry entry) {
    if (entry.type.collectionUrl == null || entry.id == null || entry.id instanceof LocalId) {
      return null;
    }
    return entry.type.url(entry.type.resource.codec.format(entry.id)).orElseThrow();
  }

  static Map<String, Object> linksOf(
      Object owner, @Nullable String ownerUrl, Field field, Context context) {
    Map<String, Object> links = Map.of();
    if (ownerUrl != null) {
      String name = Urls.escape(field.wireName());
      links = new LinkedHashMap<>();
      links.put("self", ownerUrl + "/relationships/" + name);
      links.put("related", ownerUrl + "/" + name);
    }
    return MemberWriter.compute(links, field.definition.links(), owner, context);
  }

  private void writeAttributes(Object model, Field[] attributes) {
    boolean open = false;
    for (Field field : attributes) {
      if (!plan.shows(field, model)) {
        continue;
      }
      Object value = field.property.get(model, plan.context());
      if (value != null || !field.property.omitNull()) {
        open = open || open(Names.ATTRIBUTES);
        out.writeName(field.encodedName);
        field.writer.write(value, out, values);
      }
    }
    if (open) {
      out.writeEndObject();
    }
  }

  private void writeRelationships(Entry entry, Field[] relationships, @Nullable String url) {
    Object model = entry.model();
    boolean open = false;
    for (Field field : relationships) {
      if (!plan.shows(field, model)) {
        continue;
      }
      Object resolved = entry.linkage(field);
      // With a loader, only linkage that it has judged may be written.
      boolean linked =
          resolved != null || (plan.loader() == null && plan.alwaysLinks(field, entry));
      Map<String, Object> links =
          plan.request() ? Map.of() : linksOf(model, url, field, plan.context());
      Map<String, Object> meta =
          plan.request()
              ? Map.of()
              : MemberWriter.compute(Map.of(), field.definition.meta(), model, plan.context());
      if (!linked && links.isEmpty() && meta.isEmpty()) {
        continue;
      }
      open = open || open(Names.RELATIONSHIPS);
      open(field.encodedName);
      MemberWriter.write(Names.LINKS, links, out);
      if (resolved != null) {
        out.writeName(Names.DATA);
        linkage.writeResolved(model, field, resolved);
      } else if (linked) {
        out.writeName(Names.DATA);
        linkage.writeFromModel(model, field);
      }
      MemberWriter.write(Names.META, meta, out);
      out.writeEndObject();
    }
    if (open) {
      out.writeEndObject();
    }
  }

  private boolean open(SerializableString name) {
    out.writeName(name);
    out.writeStartObject();
    return true;
  }
}
