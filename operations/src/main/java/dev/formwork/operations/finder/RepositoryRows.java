package dev.formwork.operations.finder;

import dev.formwork.forms.internal.store.KeyedRows;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.HibernateProxies;
import dev.formwork.twins.internal.properties.Types;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All of a repository's rows, whatever a caller may see of them, by the values of some properties.
 *
 * @param id what tells rows apart; nothing if only their identity does
 */
record RepositoryRows<T>(
    Repository<T> repository, Class<T> model, List<Column<T>> columns, List<Accessor> id)
    implements KeyedRows {
  /** One part of a key, or of the id of the model that it holds, which need not be stored yet. */
  record Column<T>(int part, Property<T, Object> property, @Nullable Accessor relatedId) {
    @Nullable Object in(List<Object> key) {
      return relatedId == null ? key.get(part) : relatedId.getValue(key.get(part));
    }

    Object comparableIn(List<Object> key) {
      if (relatedId != null) {
        return identityOf(key.get(part), List.of(relatedId));
      }
      Object value = key.get(part);
      return value instanceof BigDecimal number
          ? number.stripTrailingZeros()
          : value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
    }
  }

  /** Stands for a model without an id, whose own {@code equals} may take all such for the same. */
  private record Instance(Object model) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Instance that && model == that.model;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(model);
    }
  }

  @SuppressWarnings("unchecked") // It is the class's repository.
  static <T> KeyedRows of(Repository<?> ofModel, Class<T> model, List<String> paths) {
    Repository<T> repository = (Repository<T>) ofModel;
    Optional<StoredType> mapping = repository.mapping();
    List<Column<T>> columns = new ArrayList<>();
    for (int part = 0; part < paths.size(); part++) {
      Property<T, Object> property = Property.of(model, paths.get(part));
      List<String> problems = repository.check(property.isPresent());
      if (!problems.isEmpty()) {
        throw new DefinitionException(problems.get(0));
      }
      List<Accessor> relatedId = idOf(property.type(), related(mapping, property));
      for (Accessor each : relatedId) {
        columns.add(new Column<>(part, Property.of(model, property + "." + each.name()), each));
      }
      if (relatedId.isEmpty()) {
        columns.add(new Column<>(part, property, null));
      }
    }
    // A repository without a mapping may hand out copies.
    List<Accessor> id =
        mapping.isPresent() ? idOf(model, mapping) : readable(model, "id").stream().toList();
    return new RepositoryRows<>(repository, model, List.copyOf(columns), id);
  }

  @Override
  public boolean isNew(Object row) {
    return identityOf(row, id) instanceof Instance;
  }

  @Override
  public Object identity(List<Object> key) {
    return columns.stream().map(column -> column.comparableIn(key)).toList();
  }

  @Override
  public boolean anyHas(Collection<List<Object>> keys, List<Object> except) {
    Condition<T> where = having(keys);
    if (where.equals(Condition.never())) {
      return false;
    }
    Set<Object> known =
        except.stream()
            .filter(model::isInstance)
            .filter(row -> id.stream().allMatch(part -> part.getValue(row) != null))
            .map(row -> identityOf(row, id))
            .collect(Collectors.toSet());
    return known.isEmpty()
        ? repository.count(where) > 0
        : repository.find(new Query<>(where, List.of(), 0, known.size() + 1)).stream()
            .anyMatch(row -> !known.contains(identityOf(row, id)));
  }

  @Override
  public long count(Collection<List<Object>> keys) {
    return repository.count(having(keys));
  }

  // No row can refer to a model that has no id yet.
  private Condition<T> having(Collection<List<Object>> keys) {
    List<List<@Nullable Object>> possible =
        keys.stream()
            .map(key -> columns.stream().<@Nullable Object>map(column -> column.in(key)).toList())
            .filter(values -> values.stream().allMatch(Objects::nonNull))
            .toList();
    return columns.size() == 1
        ? columns.get(0).property.in(possible.stream().map(values -> values.get(0)).toList())
        : new Condition.Any<>(possible.stream().map(this::withValues).toList());
  }

  private Condition<T> withValues(List<@Nullable Object> values) {
    return new Condition.All<>(
        IntStream.range(0, values.size())
            .mapToObj(i -> columns.get(i).property.is(values.get(i)))
            .toList());
  }

  private static Object identityOf(Object model, List<Accessor> id) {
    List<Object> values = new ArrayList<>();
    for (Accessor part : id) {
      Object value = part.getValue(model);
      boolean unset =
          value instanceof Number number
              && number.longValue() == 0
              && Types.raw(part.type()).isPrimitive();
      if (value != null && !unset) {
        values.add(value);
      }
    }
    return id.isEmpty() || values.size() < id.size()
        ? new Instance(HibernateProxies.unwrap(model))
        : values;
  }

  private static List<Accessor> idOf(Class<?> type, Optional<StoredType> mapping) {
    List<Optional<Accessor>> parts =
        mapping.stream()
            .flatMap(known -> known.properties().stream())
            .filter(property -> property.is(Trait.ID))
            .map(property -> readable(type, property.name()))
            .toList();
    return parts.stream().allMatch(Optional::isPresent)
        ? parts.stream().flatMap(Optional::stream).toList()
        : List.of();
  }

  private static Optional<Accessor> readable(Class<?> type, String property) {
    return Accessor.find(type, property).filter(Accessor::readable);
  }

  /** Returns the type of the models that a property holds, if it holds any. */
  private static Optional<StoredType> related(Optional<StoredType> mapping, Property<?, ?> part) {
    boolean relationship = false;
    for (String name : part.path()) {
      if (relationship) {
        throw new DefinitionException(
            "'%s' lies in another model's row. Give that model a nested form.".formatted(part));
      }
      Optional<StoredProperty> stored = mapping.flatMap(owner -> owner.property(name));
      relationship = stored.filter(step -> step.is(Trait.RELATIONSHIP)).isPresent();
      mapping = stored.flatMap(StoredProperty::target);
    }
    return relationship ? mapping : Optional.empty();
  }
}
