package dev.formwork.operations.finder;

import dev.formwork.forms.internal.store.ColumnLimits;
import dev.formwork.forms.internal.store.KeyedRows;
import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repository's store, as a contract that is bound to it sees it.
 *
 * @param model the class whose rows are meant; null until a nested contract names it
 * @param embedded leads from that model to the object that is meant
 */
record RepositoryStore(
    Repository<?> root, Class<?> rootModel, @Nullable Class<?> model, List<String> embedded)
    implements ModelStore {
  @Override
  public ModelStore below(String property) {
    return stored(property).filter(RepositoryStore::isEmbedded).isPresent()
        ? new RepositoryStore(
            root, rootModel, model, Stream.concat(embedded.stream(), Stream.of(property)).toList())
        : new RepositoryStore(root, rootModel, null, List.of());
  }

  @Override
  public ModelStore of(Class<?> other) {
    return embedded.isEmpty() ? new RepositoryStore(root, rootModel, other, embedded) : this;
  }

  @Override
  public @Nullable ColumnLimits column(Accessor property) {
    StoredProperty stored = stored(property.name()).orElse(null);
    if (stored == null) {
      return null;
    }
    boolean collection = stored.is(Trait.COLLECTION);
    SchemaColumn actual = inSchema(stored);
    OptionalInt scale = least(stored.scale(), actual.scale());
    OptionalInt whole =
        least(
            wholeDigits(stored.precision(), stored.scale()),
            wholeDigits(actual.precision(), actual.scale()));
    return new ColumnLimits(
        !collection && (needsValue(stored, property) || hasPartThatNeedsValue(stored, property)),
        stored.is(Trait.DEFAULTED),
        collection,
        stored.is(Trait.REMOVES_ORPHANS),
        least(stored.length(), actual.length()),
        whole,
        scale);
  }

  @Override
  public KeyedRows rowsBy(List<String> paths) {
    Class<?> widest = null;
    // A property that a class inherits from an entity is unique among its siblings' rows too.
    for (Class<?> type = model; type != null && hasAll(type, paths); type = type.getSuperclass()) {
      widest = repositoryOf(type).isPresent() ? type : widest;
    }
    if (widest == null || !embedded.isEmpty()) {
      throw new DefinitionException(
          "The store has no rows of this form's own to look in. Make it a field of the outer form with from(...), or check it with a rule(...).");
    }
    return RepositoryRows.of(repositoryOf(widest).orElseThrow(), widest, paths);
  }

  private Optional<Repository<?>> repositoryOf(Class<?> type) {
    return type == rootModel ? Optional.of(root) : root.repositoryOf(type).map(found -> found);
  }

  private Optional<StoredProperty> stored(String name) {
    Optional<StoredType> type =
        Optional.ofNullable(model).flatMap(this::repositoryOf).flatMap(Repository::mapping);
    for (String step : embedded) {
      type = type.flatMap(owner -> owner.property(step)).flatMap(StoredProperty::target);
    }
    return type.flatMap(owner -> owner.property(name));
  }

  private static SchemaColumn inSchema(StoredProperty stored) {
    return stored instanceof SchemaColumn.Source source ? source.inSchema() : SchemaColumn.UNKNOWN;
  }

  private static OptionalInt wholeDigits(OptionalInt precision, OptionalInt scale) {
    return precision.stream().map(all -> all - scale.orElse(0)).findFirst();
  }

  private static OptionalInt least(OptionalInt stated, OptionalInt actual) {
    return IntStream.concat(stated.stream(), actual.stream()).min();
  }

  // A primitive always has one, and is said to be required even where its column is not.
  private static boolean needsValue(StoredProperty stored, Accessor property) {
    return (stored.is(Trait.REQUIRED) || inSchema(stored).required())
        && !Types.raw(property.type()).isPrimitive()
        && stored.is(Trait.INSERTABLE)
        && !stored.is(Trait.GENERATED)
        && !stored.is(Trait.VERSION);
  }

  // Without the object, all of its columns are null.
  private static boolean hasPartThatNeedsValue(StoredProperty stored, Accessor property) {
    Class<?> held = Types.raw(property.valueType());
    return isEmbedded(stored)
        && stored.target().orElseThrow().properties().stream()
            .anyMatch(
                part ->
                    Accessor.find(held, part.name())
                        .filter(own -> needsValue(part, own))
                        .isPresent());
  }

  private static boolean isEmbedded(StoredProperty stored) {
    return !stored.is(Trait.RELATIONSHIP) && stored.target().isPresent();
  }

  private static boolean hasAll(Class<?> type, List<String> paths) {
    return type != Object.class
        && paths.stream()
            .allMatch(path -> Accessor.find(type, path.split("\\.", 2)[0]).isPresent());
  }
}
