package dev.formwork.operations.finder;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.operations.internal.counting.CountingRepository;
import dev.formwork.operations.internal.parsing.FilterGroup;
import dev.formwork.operations.internal.parsing.ParameterErrors;
import dev.formwork.operations.internal.parsing.ParsedSearch;
import dev.formwork.operations.internal.parsing.QueryString;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A query that a {@link Finder} has read and checked. Immutable and thread-safe.
 *
 * @param <T> the model
 */
public final class Search<T> {
  static {
    FinderInternals.COPIER.open(search -> search::withVisibleIds);
  }

  private final Finder<T> finder;
  private final ParsedSearch<T> asked;
  private final QueryString query;
  private final Condition<T> scope;
  private final RelatedScopes related;
  private final Unsorted<T> unsorted;

  /** What orders the models when the query does not: keys, or else their positions in a list. */
  private record Unsorted<T>(List<Query.Order<T>> keys, @Nullable Iterable<? extends T> list) {}

  Search(Finder<T> finder, ParsedSearch<T> asked) {
    this(
        finder,
        asked,
        Condition.always(),
        RelatedScopes.NONE,
        new Unsorted<>(finder.defaultOrder, null));
  }

  private Search(
      Finder<T> finder,
      ParsedSearch<T> asked,
      Condition<T> scope,
      RelatedScopes related,
      Unsorted<T> unsorted) {
    this.unsorted = unsorted;
    this.finder = finder;
    this.asked = asked;
    this.query = asked.query();
    this.scope = scope;
    this.related = related;
  }

  /** Returns a copy that finds and counts only models that also meet the condition. */
  public Search<T> within(Condition<T> scope) {
    return new Search<>(
        finder, asked, this.scope.and(requireNonNull(scope, "scope")), related, unsorted);
  }

  /**
   * Returns a copy in which related models are scoped too. To a filter, one outside its scope looks
   * like null, and is no member of a collection. Sorting through a to-one that has a scope is
   * refused.
   *
   * @param scopes gives the scope for a class; {@link Condition#always()} if it has none
   */
  public Search<T> withRelatedScopes(Function<Class<?>, Condition<?>> scopes) {
    return new Search<>(
        finder,
        asked,
        scope,
        new RelatedScopes(requireNonNull(scopes, "scopes"), related.byId()),
        unsorted);
  }

  /**
   * Returns a copy that keeps a relationship's own order and repeats, unless the query asks for a
   * sort. It changes nothing if the relationship has no order.
   *
   * @param members read only if the store keeps their positions
   */
  @SuppressWarnings("unchecked") // The keys are those of the relationship's members.
  public Search<T> inOrderOf(StoredProperty relationship, Iterable<? extends T> members) {
    if (!relationship.is(StoredProperty.Trait.ORDERED) || !asked.sort().isEmpty()) {
      return this;
    }
    var keys = (List<Query.Order<T>>) (List<?>) relationship.order();
    return new Search<>(
        finder, asked, scope, related, new Unsorted<>(keys, keys.isEmpty() ? members : null));
  }

  /**
   * Finds the page that was asked for.
   *
   * @throws JsonApiException with a 400 for a cursor that does not fit, or a refused order
   */
  public Page<T> run(Repository<T> repository) {
    Repository<T> counting = CountingRepository.over(repository, finder.id);
    List<Query.Order<T>> order = guardedOrder();
    Condition<T> where = where();
    var pages = new PageReader<>(finder, asked);
    try {
      Iterable<? extends T> list = unsorted.list();
      return list == null
          ? pages.sorted(counting, scope, where, order)
          : pages.listed(counting.find(Query.all(where)), list);
    } catch (DefinitionException unmapped) {
      refuseWhatIsUnmapped(counting);
      throw unmapped;
    }
  }

  /**
   * Returns the scoped filters, the order, and the page's offset and size, to run in another way,
   * as for an export. A cursor and a list's positions are left out.
   *
   * @throws JsonApiException with a 400 for what is refused, or what the repository cannot query by
   */
  public Query<T> toQuery(Repository<T> repository) {
    refuseWhatIsUnmapped(CountingRepository.over(repository, finder.id));
    return new Query<>(where(), guardedOrder(), asked.page().offset(), asked.page().size());
  }

  /** Returns the first key of the order if it is this name's, for a column's heading to show. */
  public Optional<Query.Order<T>> sortedBy(String name) {
    return Optional.of(order().get(0)).filter(key -> key.property().equals(sortable(name)));
  }

  /**
   * Returns the query for a column's heading: the first page, sorted by the name; descending if it
   * is ascending now. Filters and other parameters are kept.
   */
  public String toggleSort(String name) {
    boolean reverse = sortedBy(name).filter(key -> !key.descending()).isPresent();
    QueryString first =
        query.has(QueryString.AFTER)
            ? query.with(QueryString.AFTER, "")
            : query.without(QueryString.NUMBER).without(QueryString.OFFSET);
    return first.with(QueryString.SORT, (reverse ? "-" : "") + name).encoded();
  }

  private Search<T> withVisibleIds(FinderInternals.VisibleIds visible) {
    return new Search<>(
        finder, asked, scope, new RelatedScopes(related.byClass(), visible), unsorted);
  }

  private Condition<T> where() {
    return scope.and(asked.where().condition(related).orElse(Condition.always()));
  }

  private List<Query.Order<T>> guardedOrder() {
    for (Query.Order<T> key : asked.sort()) {
      if (!(related.visible(key.property()) instanceof Condition.All<T> all
          && all.conditions().isEmpty())) {
        throw new JsonApiException(
            ParameterErrors.error(
                QueryString.SORT,
                "Cannot sort through a relationship whose targets may be hidden."));
      }
    }
    List<Query.Order<T>> order = order();
    order.replaceAll(
        key -> new Query.Order<>(related.withoutHiddenMembers(key.property()), key.descending()));
    return order;
  }

  private void refuseWhatIsUnmapped(Repository<T> repository) {
    for (FilterGroup.Given<T> given : asked.filters()) {
      Condition<T> condition = given.filter().condition(given.arguments(), RelatedScopes.NONE);
      if (!repository.check(condition).isEmpty()) {
        throw new JsonApiException(
            ParameterErrors.error(
                given.arguments().parameter(), "Cannot filter by a value that is not stored."));
      }
    }
    if (asked.sort().stream()
        .anyMatch(key -> !repository.check(key.property().isPresent()).isEmpty())) {
      throw new JsonApiException(
          ParameterErrors.error(QueryString.SORT, "Cannot sort by a value that is not stored."));
    }
  }

  /** Returns the keys that were asked for, ending with the id. */
  private List<Query.Order<T>> order() {
    List<Query.Order<T>> order = new ArrayList<>();
    for (Query.Order<T> key : asked.sort().isEmpty() ? unsorted.keys() : asked.sort()) {
      order.add(key);
      if (key.property().equals(finder.id)) {
        return order;
      }
    }
    order.add(finder.id.ascending());
    return order;
  }

  private Property<T, ?> sortable(String name) {
    Property<T, ?> property = finder.sorts.get(name);
    if (property == null) {
      throw new IllegalArgumentException("The finder does not sort by '" + name + "'");
    }
    return property;
  }
}
