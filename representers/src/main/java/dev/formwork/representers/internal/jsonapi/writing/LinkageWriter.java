package dev.formwork.representers.internal.jsonapi.writing;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.catalog.ComputedMember;
import dev.formwork.representers.internal.jsonapi.catalog.IdCodec;
import dev.formwork.representers.internal.jsonapi.catalog.LocalId;
import dev.formwork.representers.internal.jsonapi.spec.NamePath;
import dev.formwork.representers.internal.jsonapi.traversal.ResourceEntry;
import dev.formwork.representers.internal.jsonapi.traversal.Traversal;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes resource identifiers. */
final class LinkageWriter {
  private final Catalog catalog;
  private final Context context;
  private final Tokens out;

  LinkageWriter(Catalog catalog, Context context, Tokens out) {
    this.catalog = catalog;
    this.context = context;
    this.out = out;
  }

  /** Starts an object with the members {@code type} and {@code id} or {@code lid}. */
  void start(BoundResource type, @Nullable Object id) {
    IdCodec codec = type.codec;
    if (id != null && codec.isDecimal(id)) {
      out.startResource(type.encoded, ((Number) id).longValue());
      return;
    }
    out.startResource(type.encoded);
    if (id instanceof LocalId lid) {
      out.text(NamePath.LID, lid.text());
    } else if (id != null) {
      out.text(NamePath.ID, codec.format(id));
    }
  }

  /** Writes linkage that a {@link Traversal} has resolved: an entry, or an array of them. */
  void writeResolved(Object owner, BoundField field, Object linkage) {
    if (field.kind() == Field.Kind.TO_MANY) {
      writeAll(owner, field.definition.linkageMeta(), (ResourceEntry[]) linkage);
      return;
    }
    ResourceEntry target =
        linkage instanceof ResourceEntry[] all
            ? (all.length == 0 ? null : all[0])
            : (ResourceEntry) linkage;
    if (target == null || target.hidden) {
      out.nullValue();
    } else {
      write(target.type, target.id, owner, field.definition.linkageMeta(), target.model);
    }
  }

  void writeAll(Object owner, List<ComputedMember<Object>> meta, ResourceEntry[] targets) {
    out.startArray();
    for (ResourceEntry target : targets) {
      if (!target.hidden) {
        write(target.type, target.id, owner, meta, target.model);
      }
    }
    out.endArray();
  }

  /** Writes linkage straight from the owner's foreign key or getter. */
  void writeFromModel(Object owner, BoundField field) {
    MappedProperty key = field.definition.foreignKey();
    Object value = (key == null ? field.property : key).get(owner, context);
    if (field.kind() == Field.Kind.TO_ONE) {
      if (!writeTarget(owner, field, BoundField.single(value))) {
        out.nullValue();
      }
      return;
    }
    out.startArray();
    if (value != null) {
      for (Object target : (Iterable<?>) value) {
        writeTarget(owner, field, target);
      }
    }
    out.endArray();
  }

  private boolean writeTarget(Object owner, BoundField field, @Nullable Object target) {
    if (target == null) {
      return false;
    } else if (field.definition.foreignKey() != null) {
      write(field.targets().get(0), target, owner, List.of(), null);
      return true;
    }
    BoundResource certain = field.onlyTarget();
    Object model = certain == null ? catalog.unwrap(target) : target;
    BoundResource type = certain == null ? catalog.typeOf(model) : certain;
    if (!type.isVisible(model, context)) {
      return false;
    }
    write(type, type.identity(model), owner, field.definition.linkageMeta(), model);
    return true;
  }

  private void write(
      BoundResource type,
      @Nullable Object id,
      Object owner,
      List<ComputedMember<Object>> meta,
      @Nullable Object target) {
    start(type, id);
    if (target != null) {
      MemberWriter.writeComputed(NamePath.META, meta, owner, target, out);
    }
    out.endObject();
  }
}
