package dev.formwork.operations.internal.bridge;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Search;
import dev.formwork.operations.internal.parsing.SearchGrammar;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.internal.faces.Inside;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The ways into a finder and its searches. */
public final class FinderInternals {
  /** Gives those of a resource's ids that the caller may see. */
  @FunctionalInterface
  public interface VisibleIds extends BiFunction<ResourceType<?>, Set<Object>, Set<?>> {}

  public static final Inside<Finder<?>, SearchGrammar<?>> GRAMMAR = new Inside<>();
  public static final Inside<Search<?>, Function<VisibleIds, Search<?>>> COPIER = new Inside<>();

  private FinderInternals() {}

  /** Tells whether a filter takes a list of ids, as documents spell them. */
  public static boolean takesIds(Finder<?> finder, String filter) {
    return requireNonNull(GRAMMAR.of(finder).filters().get(filter)).values().areIds();
  }

  /** Tells whether pages may have a total. */
  public static boolean hasTotals(Finder<?> finder) {
    return GRAMMAR.of(finder).totals();
  }

  /**
   * Returns a copy that can filter by a to-one which is declared by its foreign key and whose
   * targets have a scope. Otherwise such a filter is refused.
   */
  @SuppressWarnings("unchecked") // A copy is of the same model.
  public static <T> Search<T> withVisibleIds(Search<T> search, VisibleIds visible) {
    return (Search<T>) COPIER.of(search).apply(visible);
  }
}
