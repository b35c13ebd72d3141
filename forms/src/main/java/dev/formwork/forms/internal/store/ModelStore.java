package dev.formwork.forms.internal.store;

import dev.formwork.twins.internal.properties.Accessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A store, seen from one model or from an object that is embedded in one. Two that stand at the
 * same place are equal, so that a contract which contains itself is compiled once.
 */
public interface ModelStore {
  /** Returns the store of what a property holds. */
  ModelStore below(String property);

  /** Returns the store of a class's models, unless this is that of an embedded object. */
  ModelStore of(Class<?> model);

  /** Returns what a property's column demands; null if the store does not say. */
  @Nullable ColumnLimits column(Accessor property);

  /**
   * Returns the rows by the values at some dotted paths.
   *
   * @throws dev.formwork.twins.common.DefinitionException if the store cannot look for them
   */
  KeyedRows rowsBy(List<String> paths);
}
