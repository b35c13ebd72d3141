package dev.formwork.representers.internal.jsonapi.traversal;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.catalog.IdTable;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The resources that one document has met, each once. */
final class ResourceEntries {
  // Stands for a streamed resource that has been written, of which only the id is remembered.
  private static final Object WRITTEN = new Object();

  private final Catalog catalog;
  private final Context context;
  private final IdTable.ByType tables;
  private final List<ResourceEntry> metAgain = new ArrayList<>();

  // Primary models mostly come in runs of one class.
  private @Nullable BoundResource lastPrimaryType;

  /** The entries made for targets since this was last cleared; null unless a loader will ask. */
  final @Nullable List<ResourceEntry> fresh;

  ResourceEntries(Catalog catalog, Context context, boolean trackFresh) {
    this.catalog = catalog;
    this.context = context;
    this.tables = new IdTable.ByType(catalog);
    this.fresh = trackFresh ? new ArrayList<>() : null;
  }

  /** Returns the entry of a primary model; null if it is hidden or was primary before. */
  @Nullable ResourceEntry primary(Object given, boolean request) {
    requireNonNull(given, "The primary data holds null.");
    Object model = given;
    BoundResource type = lastPrimaryType;
    if (type == null || type.modelClass() != given.getClass()) {
      model = catalog.unwrap(given);
      type = catalog.typeOf(model);
      lastPrimaryType = type;
    }
    if (!type.isVisible(model, context)) {
      return null;
    }
    Object id = request ? type.identityOrNull(model) : type.identity(model);
    ResourceEntry entry = new ResourceEntry(type, id, model);
    Object key = id == null ? null : type.codec.key(id);
    Object known = key == null ? null : tables.of(type).get(key);
    if (known instanceof ResourceEntry earlier && !earlier.primary) {
      entry = earlier;
      entry.model = model;
      entry.hidden = false;
    } else if (known != null) {
      return null;
    } else if (key != null) {
      tables.of(type).add(key, entry);
    }
    entry.primary = true;
    return entry;
  }

  /**
   * Returns the entry of a relationship's target, which is taken as it is if its type is certain.
   * Of several whole instances it keeps the first, which is the one whose visibility was judged.
   */
  ResourceEntry target(Object given, @Nullable BoundResource certain, boolean whole) {
    Object model = certain == null ? catalog.unwrap(given) : given;
    BoundResource type = certain == null ? catalog.typeOf(model) : certain;
    ResourceEntry entry = target(type, type.identity(model), model);
    if (entry.model == null || (whole && !entry.whole && !entry.primary)) {
      entry.model = model;
      entry.whole = whole;
    }
    return entry;
  }

  ResourceEntry target(BoundResource type, Object id, @Nullable Object model) {
    IdTable table = tables.of(type);
    Object key = type.codec.key(id);
    Object known = table.get(key);
    if (known instanceof ResourceEntry entry) {
      return entry;
    }
    ResourceEntry entry = new ResourceEntry(type, id, model);
    if (known != null) {
      table.put(key, entry);
      entry.primary = true;
      metAgain.add(entry);
      return entry;
    }
    table.add(key, entry);
    entry.hidden = model != null && !type.isVisible(model, context);
    if (fresh != null) {
      fresh.add(entry);
    }
    return entry;
  }

  /** Lets go of a stream's batch, and of the earlier primary models that its paths led back to. */
  void release(List<ResourceEntry> written) {
    written.forEach(this::release);
    metAgain.forEach(this::release);
    metAgain.clear();
  }

  /** Lets go of a model of a stream that has been written, or was only needed for linkage. */
  void release(ResourceEntry entry) {
    if (entry.id == null) {
      return;
    }
    Object key = entry.type.codec.key(entry.id);
    if (entry.primary) {
      tables.of(entry.type).put(key, WRITTEN);
    } else if (!entry.included) {
      tables.of(entry.type).remove(key);
    }
  }
}
