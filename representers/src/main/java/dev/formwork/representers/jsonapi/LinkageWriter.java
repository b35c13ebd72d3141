package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.Property;
import dev.formwork.twins.Context;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** Writes resource identifiers. */
final class LinkageWriter {
  private final Catalog catalog;
  private final Context context;
  private final JsonGenerator out;
  private final byte[] digits = new byte[19];

  LinkageWriter(Catalog catalog, Context context, JsonGenerator out) {
    this.catalog = catalog;
    this.context = context;
    this.out = out;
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
      writeId(type.resource.codec, id);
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
    out.writeStartObject();
    identify(type, id);
    if (!meta.isEmpty() && target != null) {
      MemberWriter.write(Names.META, MemberWriter.compute(Map.of(), meta, owner, target), out);
    }
    out.writeEndObject();
  }

  private void writeId(IdCodec codec, Object id) {
    long rest = codec.isDecimal(id) ? ((Number) id).longValue() : -1;
    if (rest < 0) {
      out.writeString(codec.format(id));
      return;
    }
    int start = digits.length;
    do {
      digits[--start] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    out.writeRawUTF8String(digits, start, digits.length - start);
  }
}
