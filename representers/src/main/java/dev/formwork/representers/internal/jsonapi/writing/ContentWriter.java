package dev.formwork.representers.internal.jsonapi.writing;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.spec.NamePath;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.internal.jsonapi.spec.SpecNames;
import dev.formwork.representers.internal.jsonapi.traversal.IncludeTree;
import dev.formwork.representers.internal.jsonapi.traversal.RenderPlan;
import dev.formwork.representers.internal.jsonapi.traversal.ResourceEntry;
import dev.formwork.representers.internal.jsonapi.traversal.Traversal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;

/** Writes a document's {@code data} and {@code included}, or its {@code errors}. */
final class ContentWriter {
  private static final int STREAM_BATCH = 1_000;

  private final DocumentWriter document;
  private final RenderPlan asked;
  private final Tokens out;
  private final boolean withIncluded;
  private Map<String, Object> mark = Map.of();

  private ContentWriter(
      DocumentWriter document, RenderPlan asked, Tokens out, boolean withIncluded) {
    this.withIncluded = withIncluded;
    this.document = document;
    this.asked = asked;
    this.out = out;
  }

  /** Writes the content, and returns the meta that marks it if it is partial linkage. */
  static Map<String, Object> write(
      DocumentContent content,
      DocumentWriter document,
      RenderPlan asked,
      JsonGenerator out,
      SerializationContext values) {
    if (content instanceof DocumentContent.Errors errors) {
      out.writeArrayPropertyStart("errors");
      errors.errors().forEach(error -> MemberWriter.writeError(error, out));
      out.writeEndArray();
    } else if (!(content instanceof DocumentContent.MetaOnly)) {
      return writeData(content, document, asked, true, out, values);
    }
    return Map.of();
  }

  static Map<String, Object> writeData(
      DocumentContent content,
      DocumentWriter document,
      RenderPlan asked,
      boolean withIncluded,
      JsonGenerator out,
      SerializationContext values) {
    Tokens tokens = document.tokens.apply(out.writeName(SpecNames.DATA), values);
    ContentWriter writer = new ContentWriter(document, asked, tokens, withIncluded);
    writer.writeData(content);
    tokens.finish();
    return writer.mark;
  }

  private void writeData(DocumentContent content) {
    if (content instanceof DocumentContent.One one) {
      writeOne(one.model());
    } else if (content instanceof DocumentContent.Many many) {
      writeMany(many.models(), Collections.emptyIterator());
    } else if (content instanceof DocumentContent.Streamed streamed) {
      try (Stream<?> models = streamed.models()) {
        Iterator<?> rest = models.iterator();
        writeMany(nextBatch(rest), rest);
      }
    } else if (content instanceof DocumentContent.Identifiers identifiers) {
      Traversal traversal = new Traversal(document.catalog, asked);
      ResourceWriter writer = new ResourceWriter(document, asked, out);
      writer.linkage.writeAll(identifiers, List.of(), traversal.identifiers(identifiers.models()));
      writeIncluded(asked, traversal, writer);
    } else if (content instanceof DocumentContent.Relationship relationship) {
      writeRelationship(relationship.owner(), relationship.field(), relationship.page());
    }
  }

  private void writeRelationship(Object owner, BoundField field, @Nullable Collection<?> page) {
    Traversal traversal = new Traversal(document.catalog, asked);
    Object linkage =
        traversal.relationship(new ResourceEntry(field.owner(), null, owner), field, page);
    ResourceWriter writer = new ResourceWriter(document, asked, out);
    writer.linkage.writeResolved(owner, field, linkage);
    writeIncluded(asked, traversal, writer);
    if (page instanceof PartialLinkage.SomeMembers && linkage instanceof ResourceEntry[] shown) {
      var identified = new ResourceEntry(field.owner(), field.owner().id(owner), owner);
      mark = RelationshipWriter.partialMark(identified, field, shown);
    }
  }

  private void writeOne(@Nullable Object model) {
    List<Object> models = model == null ? List.of() : List.of(model);
    RenderPlan plan = planFor(models, false);
    if (model != null && plan.include() == null && plan.loader() == null) {
      writeAlone(document.catalog.unwrap(model), plan);
      return;
    }
    Traversal traversal = new Traversal(document.catalog, plan);
    List<ResourceEntry> primary = traversal.primary(models);
    ResourceWriter writer = new ResourceWriter(document, plan, out);
    if (primary.isEmpty()) {
      out.nullValue();
    } else {
      writer.write(primary.get(0));
    }
    writeIncluded(plan, traversal, writer);
  }

  // The commonest document needs no traversal and no table of what it has met.
  private void writeAlone(Object model, RenderPlan plan) {
    BoundResource type = document.catalog.typeOf(model);
    ResourceWriter writer = new ResourceWriter(document, plan, out);
    if (type.isVisible(model, plan.context())) {
      writer.write(
          new ResourceEntry(
              type, plan.request() ? type.identityOrNull(model) : type.identity(model), model));
    } else {
      out.nullValue();
    }
  }

  private void writeMany(Collection<?> first, Iterator<?> rest) {
    RenderPlan plan = planFor(first, rest.hasNext());
    Traversal traversal = new Traversal(document.catalog, plan);
    List<ResourceEntry> batch = traversal.primary(first);
    ResourceWriter writer = new ResourceWriter(document, plan, out);
    out.startArray();
    batch.forEach(writer::write);
    while (rest.hasNext()) {
      traversal.release(batch);
      batch = traversal.primary(nextBatch(rest));
      batch.forEach(writer::write);
    }
    out.endArray();
    writeIncluded(plan, traversal, writer);
  }

  private void writeIncluded(RenderPlan plan, Traversal traversal, ResourceWriter writer) {
    if (plan.include() == null || !withIncluded) {
      return;
    }
    out.name(NamePath.INCLUDED);
    out.startArray();
    for (ResourceEntry entry : traversal.included) {
      // A later batch of a stream may have brought it as primary data.
      if (!entry.primary) {
        writer.write(entry);
      }
    }
    out.endArray();
  }

  private RenderPlan planFor(Collection<?> models, boolean moreToCome) {
    IncludeTree include =
        asked.include() != null || asked.request()
            ? asked.include()
            : document.defaultIncludes.of(models);
    if (include == null) {
      return asked;
    }
    Set<BoundField> inAdvance = moreToCome ? include.relationships() : Set.of();
    return new RenderPlan(
        asked.selection(), include, inAdvance, asked.context(), asked.loader(), asked.request());
  }

  private static List<Object> nextBatch(Iterator<?> models) {
    List<Object> batch = new ArrayList<>();
    while (batch.size() < STREAM_BATCH && models.hasNext()) {
      batch.add(models.next());
    }
    return batch;
  }
}
