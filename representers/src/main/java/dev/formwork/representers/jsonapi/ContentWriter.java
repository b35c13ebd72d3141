package dev.formwork.representers.jsonapi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;

/** Writes a document's {@code data} and {@code included}, or its {@code errors}. */
final class ContentWriter {
  private static final int STREAM_BATCH = 1_000;

  private final JsonApi api;
  private final Plan asked;
  private final Tokens out;

  private ContentWriter(JsonApi api, Plan asked, Tokens out) {
    this.api = api;
    this.asked = asked;
    this.out = out;
  }

  static void write(
      Content content, JsonApi api, Plan asked, JsonGenerator out, SerializationContext values) {
    if (content instanceof Content.Errors errors) {
      out.writeArrayPropertyStart("errors");
      errors.errors().forEach(error -> MemberWriter.writeError(error, out));
      out.writeEndArray();
    } else if (!(content instanceof Content.MetaOnly)) {
      Tokens tokens = api.tokens.apply(out.writeName(Names.DATA), values);
      new ContentWriter(api, asked, tokens).writeData(content);
      tokens.finish();
    }
  }

  private void writeData(Content content) {
    if (content instanceof Content.One one) {
      writeOne(one.model());
    } else if (content instanceof Content.Many many) {
      writeMany(many.models(), Collections.emptyIterator());
    } else if (content instanceof Content.Streamed streamed) {
      try (Stream<?> models = streamed.models()) {
        Iterator<?> rest = models.iterator();
        writeMany(nextBatch(rest), rest);
      }
    } else if (content instanceof Content.Identifiers identifiers) {
      Traversal traversal = new Traversal(api.catalog, asked);
      ResourceWriter writer = new ResourceWriter(api, asked, out);
      writer.linkage.writeAll(identifiers, List.of(), traversal.identifiers(identifiers.models()));
      writeIncluded(asked, traversal, writer);
    } else if (content instanceof Content.Relationship relationship) {
      Field field = relationship.field();
      Entry owner = new Entry(field.owner(), null, relationship.owner());
      Traversal traversal = new Traversal(api.catalog, asked);
      Object linkage = traversal.relationship(owner, field, relationship.page());
      ResourceWriter writer = new ResourceWriter(api, asked, out);
      writer.linkage.writeResolved(relationship.owner(), field, linkage);
      writeIncluded(asked, traversal, writer);
    }
  }

  private void writeOne(@Nullable Object model) {
    List<Object> models = model == null ? List.of() : List.of(model);
    Plan plan = planFor(models, false);
    if (model != null && plan.include() == null && plan.loader() == null) {
      writeAlone(api.catalog.unwrap(model), plan);
      return;
    }
    Traversal traversal = new Traversal(api.catalog, plan);
    List<Entry> primary = traversal.primary(models);
    ResourceWriter writer = new ResourceWriter(api, plan, out);
    if (primary.isEmpty()) {
      out.nullValue();
    } else {
      writer.write(primary.get(0));
    }
    writeIncluded(plan, traversal, writer);
  }

  // The commonest document needs no traversal and no table of what it has met.
  private void writeAlone(Object model, Plan plan) {
    ResourceType<?> type = api.catalog.typeOf(model);
    ResourceWriter writer = new ResourceWriter(api, plan, out);
    if (type.isVisible(model, plan.context())) {
      writer.write(
          new Entry(
              type, plan.request() ? type.identityOrNull(model) : type.identity(model), model));
    } else {
      out.nullValue();
    }
  }

  private void writeMany(Collection<?> first, Iterator<?> rest) {
    Plan plan = planFor(first, rest.hasNext());
    Traversal traversal = new Traversal(api.catalog, plan);
    List<Entry> batch = traversal.primary(first);
    ResourceWriter writer = new ResourceWriter(api, plan, out);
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

  private void writeIncluded(Plan plan, Traversal traversal, ResourceWriter writer) {
    if (plan.include() == null) {
      return;
    }
    out.name(Phrase.INCLUDED);
    out.startArray();
    for (Entry entry : traversal.included) {
      // A later batch of a stream may have brought it as primary data.
      if (!entry.primary) {
        writer.write(entry);
      }
    }
    out.endArray();
  }

  private Plan planFor(Collection<?> models, boolean moreToCome) {
    Include include =
        asked.include() != null || asked.request()
            ? asked.include()
            : api.defaultIncludes.of(models);
    if (include == null) {
      return asked;
    }
    Set<Field> inAdvance = moreToCome ? include.relationships() : Set.of();
    return new Plan(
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
