package dev.formwork.representers.internal.jsonapi.writing;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.spec.SpecNames;
import dev.formwork.representers.internal.jsonapi.traversal.DefaultIncludes;
import dev.formwork.representers.internal.jsonapi.traversal.RenderPlan;
import dev.formwork.representers.internal.jsonapi.traversal.ResourceEntry;
import dev.formwork.representers.internal.output.JsonOutput;
import dev.formwork.representers.internal.values.MapperWriter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;

/** Writes the top level of one API's documents. Immutable and thread-safe. */
public final class DocumentWriter {
  final Catalog catalog;
  final DefaultIncludes defaultIncludes;
  final TokenChoice.Factory tokens;
  final MapperWriter urls = new MapperWriter(String.class, null);
  private final Map<String, Object> jsonapiObject;

  /** Prepares for the generators of one output. */
  public DocumentWriter(
      Catalog catalog, Limits limits, JsonOutput output, Map<String, Object> jsonapiObject) {
    this.catalog = catalog;
    this.defaultIncludes = new DefaultIncludes(catalog, limits);
    this.tokens = TokenChoice.of(output);
    this.jsonapiObject = jsonapiObject;
  }

  /** Writes a whole document, with these top-level links and meta. */
  public void write(
      DocumentContent content,
      RenderPlan plan,
      Map<String, @Nullable Object> links,
      Map<String, @Nullable Object> meta,
      JsonGenerator out,
      SerializationContext values) {
    out.writeStartObject();
    MemberWriter.write(SpecNames.JSONAPI, jsonapiObject, out);
    Map<String, Object> mark = ContentWriter.write(content, this, plan, out, values);
    if (content instanceof DocumentContent.Relationship relationship && !plan.request()) {
      writeRelationshipMembers(relationship, plan.context(), links, meta, mark, out);
    } else {
      MemberWriter.write(SpecNames.LINKS, links, out);
      if (content instanceof DocumentContent.MetaOnly || !meta.isEmpty()) {
        out.writeName(SpecNames.META);
        MemberWriter.writeObject(meta, out);
      }
    }
    out.writeEndObject();
  }

  /** Writes an object with only the member {@code data}, as one result of an atomic request is. */
  public void writeData(
      DocumentContent content, RenderPlan plan, JsonGenerator out, SerializationContext values) {
    out.writeStartObject();
    ContentWriter.writeData(content, this, plan, false, out, values);
    out.writeEndObject();
  }

  // The top level of a relationship document is that relationship's object.
  private static void writeRelationshipMembers(
      DocumentContent.Relationship relationship,
      Context context,
      Map<String, @Nullable Object> links,
      Map<String, @Nullable Object> meta,
      Map<String, Object> mark,
      JsonGenerator out) {
    Object owner = relationship.owner();
    BoundField field = relationship.field();
    Map<String, @Nullable Object> allLinks = new LinkedHashMap<>();
    Map<String, @Nullable Object> allMeta = new LinkedHashMap<>();
    if (field.isShown(owner, context)) {
      String url =
          ResourceWriter.urlOf(new ResourceEntry(field.owner(), field.owner().id(owner), owner));
      allLinks.putAll(RelationshipWriter.linksOf(owner, url, field, context));
      allMeta.putAll(MemberWriter.compute(Map.of(), field.definition.meta(), owner, context));
    }
    allLinks.putAll(links);
    allMeta.putAll(meta);
    allMeta.putAll(mark);
    MemberWriter.write(SpecNames.LINKS, allLinks, out);
    MemberWriter.write(SpecNames.META, allMeta, out);
  }
}
