package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.Property;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes resource identifiers. */
final class LinkageWriter {
  private static final int DIGITS = 19;

  private final Catalog catalog;
  private final Context context;
  private final JsonGenerator out;
  private final boolean raw;

  // Room for any long, and then the end of an identifier.
  private final char[] tail = new char[DIGITS + 2];

  LinkageWriter(JsonApi api, Context context, JsonGenerator out) {
    this.catalog = api.catalog;
    this.context = context;
    this.out = out;
    this.raw = api.output.takesRawJson(out);
    tail[DIGITS] = '"';
    tail[DIGITS + 1] = '}';
  }

  /** Writes the members {@code type} and {@code id} or {@code lid}. */
  void identify(ResourceType<?> type, @Nullable Object id) {
    out.writeName(Names.TYPE);
    out.writeString(type.encodedType);
    if (id instanceof LocalId lid) {
      out.writeName(Names.LID);
      out.writeString(lid.text());
    } else if (id != null) {
      out.writeName(Names.ID);
      int start = putDigits(type, id);
      if (start < 0) {
        out.writeString(type.resource.codec.format(id));
      } else {
        out.writeString(tail, start, DIGITS - start);
      }
    }
  }

  /** Writes linkage that a {@link Traversal} has resolved: an entry, or an array of them. */
  void writeResolved(Object owner, Field field, Object linkage) {
    if (field.kind() == Field.Kind.TO_MANY) {
      writeAll(owner, field.definition.linkageMeta(), (Entry[]) linkage);
      return;
    }
    Entry target =
        linkage instanceof Entry[] all ? (all.length == 0 ? null : all[0]) : (Entry) linkage;
    if (target == null || target.hidden) {
      out.writeNull();
    } else {
      write(target.type, target.id, owner, field.definition.linkageMeta(), target.model);
    }
  }

  void writeAll(Object owner, List<Computed<Object>> meta, Entry[] targets) {
    out.writeStartArray();
    for (Entry target : targets) {
      if (!target.hidden) {
        write(target.type, target.id, owner, meta, target.model);
      }
    }
    out.writeEndArray();
  }

  /** Writes linkage straight from the owner's foreign key or getter. */
  void writeFromModel(Object owner, Field field) {
    Property key = field.definition.foreignKey();
    Object value = (key == null ? field.property : key).get(owner, context);
    if (field.kind() == Field.Kind.TO_ONE) {
      if (!writeTarget(owner, field, Field.single(value))) {
        out.writeNull();
      }
      return;
    }
    out.writeStartArray();
    if (value != null) {
      for (Object target : (Iterable<?>) value) {
        writeTarget(owner, field, target);
      }
    }
    out.writeEndArray();
  }

  private boolean writeTarget(Object owner, Field field, @Nullable Object target) {
    if (target == null) {
      return false;
    } else if (field.definition.foreignKey() != null) {
      write(field.targets().get(0), target, owner, List.of(), null);
      return true;
    }
    ResourceType<?> certain = field.onlyTarget();
    Object model = certain == null ? catalog.unwrap(target) : target;
    ResourceType<?> type = certain == null ? catalog.typeOf(model) : certain;
    if (!type.isVisible(model, context)) {
      return false;
    }
    write(type, type.identity(model), owner, field.definition.linkageMeta(), model);
    return true;
  }

  private void write(
      ResourceType<?> type,
      @Nullable Object id,
      Object owner,
      List<Computed<Object>> meta,
      @Nullable Object target) {
    int start = raw && meta.isEmpty() ? putDigits(type, id) : -1;
    if (start >= 0) {
      // Most objects in a document are identifiers, and this is two calls in place of six.
      out.writeRawValue(type.identifierStart);
      out.writeRaw(tail, start, tail.length - start);
      return;
    }
    out.writeStartObject();
    identify(type, id);
    if (!meta.isEmpty() && target != null) {
      MemberWriter.write(Names.META, MemberWriter.compute(Map.of(), meta, owner, target), out);
    }
    out.writeEndObject();
  }

  /** Puts an id's digits before the tail, and returns their start; -1 unless it is just digits. */
  private int putDigits(ResourceType<?> type, @Nullable Object id) {
    long rest = id != null && type.resource.codec.isDecimal(id) ? ((Number) id).longValue() : -1;
    if (rest < 0) {
      return -1;
    }
    int start = DIGITS;
    do {
      tail[--start] = (char) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    return start;
  }
}
