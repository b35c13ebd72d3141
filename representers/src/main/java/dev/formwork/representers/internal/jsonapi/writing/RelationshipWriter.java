package dev.formwork.representers.internal.jsonapi.writing;

import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.LocalId;
import dev.formwork.representers.internal.jsonapi.spec.EncodedField;
import dev.formwork.representers.internal.jsonapi.spec.NamePath;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.internal.jsonapi.traversal.BatchLoader;
import dev.formwork.representers.internal.jsonapi.traversal.RenderPlan;
import dev.formwork.representers.internal.jsonapi.traversal.ResourceEntry;
import dev.formwork.representers.internal.values.MapperWriter;
import dev.formwork.twins.common.Context;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the {@code relationships} of resource objects. */
final class RelationshipWriter {
  private final RenderPlan plan;
  private final Tokens out;
  private final LinkageWriter linkage;
  private final MapperWriter urls;

  RelationshipWriter(RenderPlan plan, Tokens out, LinkageWriter linkage, MapperWriter urls) {
    this.plan = plan;
    this.out = out;
    this.linkage = linkage;
    this.urls = urls;
  }

  static Map<String, Object> linksOf(
      Object owner, @Nullable String ownerUrl, BoundField field, Context context) {
    Map<String, Object> links = Map.of();
    if (ownerUrl != null) {
      links = new LinkedHashMap<>();
      links.put("self", ownerUrl + field.names.selfPath);
      links.put("related", ownerUrl + field.names.relatedPath);
    }
    return MemberWriter.compute(links, field.definition.links(), owner, context);
  }

  /** Returns the meta which says that these are only some of the members. */
  static Map<String, Object> partialMark(
      ResourceEntry owner, BoundField field, ResourceEntry[] shown) {
    var partial = new PartialLinkage(owner.type.type(), idText(owner), field.wireName());
    for (ResourceEntry target : shown) {
      if (!target.hidden) {
        partial.add(target.type.type(), idText(target));
      }
    }
    return Map.of(PartialLinkage.META_NAME, partial.mark());
  }

  private static String idText(ResourceEntry entry) {
    return entry.id == null || entry.id instanceof LocalId ? "" : entry.type.codec.format(entry.id);
  }

  void write(ResourceEntry entry, BoundField[] relationships, @Nullable String url) {
    boolean open = false;
    for (BoundField field : relationships) {
      if (plan.shows(field, entry.model())) {
        EncodedField.Entrance entrance = field.names.entrance(open);
        open |=
            (url == null && tryToOne(entry, field, entrance)) || write(entry, field, url, entrance);
      }
    }
    if (open) {
      out.endObject();
    }
  }

  private boolean tryToOne(ResourceEntry owner, BoundField field, EncodedField.Entrance entrance) {
    if (field.onlyLinkage
        && owner.linkage(field) instanceof ResourceEntry target
        && !target.hidden
        && target.id instanceof Long id
        && target.type.codec.isDecimal(id)) {
      out.toOne(entrance.data(), target.type.encoded, id);
      return true;
    }
    return false;
  }

  /** Writes one relationship, and tells whether it had any member. */
  private boolean write(
      ResourceEntry entry, BoundField field, @Nullable String url, EncodedField.Entrance entrance) {
    Object model = entry.model();
    boolean open = !plan.request() && writeLinks(model, field, url, entrance);
    Object resolved = entry.linkage(field);
    // With a loader, only linkage that it has judged may be written.
    if (resolved != null || (plan.loader() == null && plan.alwaysLinks(field, entry))) {
      out.name(open ? NamePath.DATA : entrance.data());
      open = true;
      if (resolved == null) {
        linkage.writeFromModel(model, field);
      } else {
        linkage.writeResolved(model, field, resolved);
      }
    }
    if (!plan.request()) {
      open |= writeMeta(entry, field, open ? NamePath.META : entrance.meta());
    }
    if (open) {
      out.endObject();
    }
    return open;
  }

  private boolean writeMeta(ResourceEntry entry, BoundField field, NamePath name) {
    BatchLoader loader = plan.loader();
    Map<String, Object> mark =
        loader != null
                && entry.linkage(field) instanceof ResourceEntry[] shown
                && loader.isPartial(field)
            ? partialMark(entry, field, shown)
            : Map.of();
    Map<String, Object> meta =
        MemberWriter.compute(mark, field.definition.meta(), entry.model(), plan.context());
    return MemberWriter.write(name, meta, out);
  }

  private boolean writeLinks(
      Object model, BoundField field, @Nullable String url, EncodedField.Entrance entrance) {
    if (!field.definition.links().isEmpty()) {
      return MemberWriter.write(entrance.links(), linksOf(model, url, field, plan.context()), out);
    } else if (url != null) {
      out.value(entrance.selfLink(), urls, model, url + field.names.selfPath);
      out.value(NamePath.RELATED, urls, model, url + field.names.relatedPath);
      out.endObject();
    }
    return url != null;
  }
}
