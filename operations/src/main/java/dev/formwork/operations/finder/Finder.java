package dev.formwork.operations.finder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.function.Predicate.not;

import dev.formwork.forms.internal.coercion.Coercion;
import dev.formwork.operations.internal.bridge.FinderInternals;
import dev.formwork.operations.internal.counting.CountingRepository;
import dev.formwork.operations.internal.cursor.ValueText;
import dev.formwork.operations.internal.parsing.DeclaredFilter;
import dev.formwork.operations.internal.parsing.FilterValues;
import dev.formwork.operations.internal.parsing.NameTable;
import dev.formwork.operations.internal.parsing.SearchGrammar;
import dev.formwork.operations.internal.parsing.SearchParser;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.common.Limits;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * What callers may filter and sort one kind of model by, and how it is paged. It reads the {@code
 * filter}, {@code sort} and {@code page} parameters of a query. Immutable and thread-safe.
 *
 * @param <T> the model
 */
public final class Finder<T> {
  static {
    FinderInternals.GRAMMAR.open(finder -> finder.grammar);
  }

  final Property<T, ?> id;
  private final NameTable<DeclaredFilter<T>> filters = new NameTable<>();
  final NameTable<Property<T, ?>> sorts = new NameTable<>();
  final List<Query.Order<T>> defaultOrder;
  final ValueText idText;
  final Limits limits;
  final ObjectMapper mapper;
  private final SearchGrammar<T> grammar;
  private final Builder<T> settings;

  /**
   * The sizes that a page may have.
   *
   * @param least the smallest that a caller may ask for
   * @param standard the size when a caller asks for none
   * @param greatest the largest that a caller may ask for
   */
  public record PageSizes(int least, int standard, int greatest) {
    /** Checks that the three are positive and in order. */
    public PageSizes {
      if (least < 1 || standard < least || greatest < standard || greatest == Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "Page sizes must be 1 <= least <= standard <= greatest, not %s, %s and %s"
                .formatted(least, standard, greatest));
      }
    }
  }

  private Finder(Builder<T> settings) {
    this.settings = settings;
    id = settings.id;
    defaultOrder = settings.defaultOrder;
    limits = settings.limits;
    mapper = settings.mapper;
    idText = requireNonNullElseGet(settings.idText, () -> ValueText.of(id.type(), mapper, limits));
    settings.sorted().forEach(this::requireSortable);
    settings.filtered().filter(not(Finder::mayBeKeyOfMembers)).forEach(this::requireComparable);
    var names = new QueryNames<>(id, settings.idText, settings.resource, settings.naming, mapper);
    settings.custom.forEach((name, filter) -> filters.accept(name, filter.apply(mapper)));
    settings.namedFilters.forEach((name, property) -> filters.offer(name, names.named(property)));
    names.addFilters(settings.filters, filters);
    settings.custom.keySet().forEach(filters::list);
    settings.namedSorts.forEach(sorts::offer);
    names.addSorts(settings.sorts, sorts);
    names.addStandard(filters, sorts, settings.isStored);
    if (settings.byShownFields) {
      names.addShown(filters, sorts, settings.isStored);
    }
    PageSizes sizes = settings.pageSizes;
    grammar =
        new SearchGrammar<>(
            filters, sorts, sizes.least, sizes.standard, sizes.greatest, settings.totals, limits);
  }

  /** Starts a finder without filters or sorts. The id orders last, and so breaks every tie. */
  public static <T> Builder<T> builder(Getter<T, ?> id) {
    return builder(Property.of(id));
  }

  /** Starts a finder as {@link #builder(Getter)} does. */
  public static <T> Builder<T> builder(Property<T, ?> id) {
    return new Builder<>(requireNonNull(id, "id"));
  }

  /** Starts a variant. */
  public Builder<T> toBuilder() {
    return settings.copy();
  }

  /**
   * Reads a percent-encoded query, such as {@code filter[status]=draft&sort=-title}. Parameters of
   * other families are left alone, and kept in links.
   *
   * @throws JsonApiException with a 400 for each parameter that is wrong
   */
  public Search<T> search(String query) {
    return new Search<>(this, new SearchParser<>(grammar).parse(query));
  }

  /** Returns each filter's name with the operators it takes; a custom filter takes none. */
  public Map<String, List<String>> filters() {
    Map<String, List<String>> operators = new LinkedHashMap<>();
    filters.listed().forEach((name, filter) -> operators.put(name, filter.operators()));
    return Collections.unmodifiableMap(operators);
  }

  /** Returns the class of the values that a filter takes. */
  public Class<?> filterType(String name) {
    return requireNonNull(filters.get(name), "There is no such filter").values().coercion().type();
  }

  /** Returns the names that callers may sort by. */
  public Set<String> sorts() {
    return sorts.listed().keySet();
  }

  /** Returns the sizes that a page may have. */
  public PageSizes pageSizes() {
    return settings.pageSizes;
  }

  /**
   * Returns a sentence, with the fix, for each declared property that a repository cannot filter or
   * sort by. A query that uses one is a 400.
   */
  public List<String> check(Repository<T> repository) {
    Repository<T> counting = CountingRepository.over(repository, id);
    return Stream.of(Stream.<Property<T, ?>>of(id), settings.filtered(), settings.sorted())
        .flatMap(properties -> properties)
        .distinct()
        .flatMap(property -> counting.check(property.isPresent()).stream())
        .toList();
  }

  // Only a resource can tell a composite id, and a finder is built before it has one.
  private static boolean mayBeKeyOfMembers(Property<?, ?> property) {
    Property.Split<?> split = property.split();
    return split != null
        && split.rest().steps.size() == 1
        && !split.rest().steps.get(0).entered()
        && Serializable.class.isAssignableFrom(property.type());
  }

  private void requireSortable(Property<?, ?> property) {
    requireComparable(property);
    if (property.split() != null) {
      throw new DefinitionException(
          "Cannot sort by '%s', which has a value for each member of a collection. Sort by a count()."
              .formatted(property));
    }
  }

  // The parts of a composite id give it an order.
  private void requireComparable(Property<?, ?> property) {
    if (!property.equals(id) && !Comparable.class.isAssignableFrom(property.type())) {
      throw new DefinitionException(
          ("Cannot filter or sort by '%s', as %s has no order. Continue the path to one of its"
                  + " values with then(...), or declare a custom filter.")
              .formatted(property, property.type().getSimpleName()));
    }
  }

  /**
   * Declares a finder. Not thread-safe.
   *
   * @param <T> the model
   */
  public static final class Builder<T> {
    private final Property<T, ?> id;
    private final List<Property<T, ?>> filters = new ArrayList<>();
    private final Map<String, Function<ObjectMapper, DeclaredFilter<T>>> custom =
        new LinkedHashMap<>();
    private final List<Property<T, ?>> sorts = new ArrayList<>();
    private final Map<String, Property<T, ?>> namedFilters = new LinkedHashMap<>();
    private final Map<String, Property<T, ?>> namedSorts = new LinkedHashMap<>();
    private List<Query.Order<T>> defaultOrder = List.of();
    private boolean totals = true;
    private boolean byShownFields;
    private @Nullable ResourceType<T> resource;
    private Predicate<Property<T, ?>> isStored = property -> true;
    private PageSizes pageSizes = new PageSizes(1, 20, 100);
    private UnaryOperator<String> naming = UnaryOperator.identity();
    private Limits limits = Limits.defaults();
    private ObjectMapper mapper = JsonMapper.shared();
    private @Nullable ValueText idText;

    private Builder(Property<T, ?> id) {
      this.id = id;
    }

    /** Lets callers filter and sort by each of these. */
    @SafeVarargs
    public final Builder<T> by(Getter<T, ?>... getters) {
      for (Getter<T, ?> getter : getters) {
        filter(Property.of(getter)).sort(Property.of(getter));
      }
      return this;
    }

    /**
     * Lets callers filter and sort by what the {@link #resource} shows to all of them and the
     * repository stores: text, numbers, times and the like. A collection of these, or a to-many, is
     * only a filter. An attribute with a condition, a getter, a serializer or a format of its own
     * is left out, since a filter would tell more than documents do.
     */
    public Builder<T> byShownFields() {
      byShownFields = true;
      return this;
    }

    /** Lets callers filter by a property, under its dotted path. */
    public Builder<T> filter(Property<T, ?> property) {
      filters.add(requireNonNull(property, "property").toMembers());
      return this;
    }

    /** Lets callers filter by a property under exactly this name. */
    public Builder<T> filter(String name, Property<T, ?> property) {
      namedFilters.put(requireName(name), requireNonNull(property, "property").toMembers());
      custom.remove(name);
      return this;
    }

    /** Adds a custom filter, {@code filter[name]=value}. An empty value filters nothing. */
    public <V> Builder<T> filter(String name, Class<V> type, Function<V, Condition<T>> condition) {
      requireNonNull(type, "type");
      requireNonNull(condition, "condition");
      @SuppressWarnings("unchecked") // The coercion gives values of the type.
      var erased = (Function<Object, Condition<T>>) condition;
      custom.put(
          name,
          with -> new DeclaredFilter.Custom<>(FilterValues.of(Coercion.of(type, with)), erased));
      return this;
    }

    /** Lets callers sort by a property, under its dotted path. */
    public Builder<T> sort(Property<T, ?> property) {
      sorts.add(requireNonNull(property, "property"));
      return this;
    }

    /** Lets callers sort by a property under exactly this name. */
    public Builder<T> sort(String name, Property<T, ?> property) {
      namedSorts.put(requireName(name), requireNonNull(property, "property"));
      return this;
    }

    /** Adds a key to the order for callers who ask for none. By default that is the id alone. */
    public Builder<T> orderBy(Query.Order<T> key) {
      List<Query.Order<T>> longer = new ArrayList<>(defaultOrder);
      longer.add(key);
      defaultOrder = List.copyOf(longer);
      return this;
    }

    /** Sets the sizes of pages. The defaults are 1, 20 and 100. */
    public Builder<T> pageSizes(int least, int standard, int greatest) {
      pageSizes = new PageSizes(least, standard, greatest);
      return this;
    }

    /** Sets whether pages may have a total, which costs a second query. By default they may. */
    public Builder<T> totals(boolean totals) {
      this.totals = totals;
      return this;
    }

    /**
     * Fits the finder to a resource's documents, as an endpoint does. Filters and sorts also take
     * the names that these show, and ids are spelled as there. Callers may filter and sort by
     * {@code id}, and filter by each to-one that all of them see and the repository stores.
     */
    public Builder<T> resource(ResourceType<T> resource, Repository<T> repository) {
      this.resource = requireNonNull(resource, "resource");
      Repository<T> counting =
          CountingRepository.over(requireNonNull(repository, "repository"), id);
      isStored = property -> counting.check(property.isPresent()).isEmpty();
      return id.equals(Property.of(resource.modelClass(), resource.idName()))
          ? idCodec(resource::formatId, resource::parseId)
          : this;
    }

    /** Sets the rule that names each step of a path in queries. By default names stay. */
    public Builder<T> naming(UnaryOperator<String> naming) {
      this.naming = requireNonNull(naming, "naming");
      return this;
    }

    /** Sets the limits on a query. */
    public Builder<T> limits(Limits limits) {
      this.limits = requireNonNull(limits, "limits");
      return this;
    }

    /** Sets the mapper that names enum constants and reads the application's own types. */
    public Builder<T> mapper(ObjectMapper mapper) {
      this.mapper = requireNonNull(mapper, "mapper");
      return this;
    }

    /**
     * Sets how cursors and filters spell an id, as a composite one needs. An endpoint sets its
     * resource's.
     *
     * @param parse gives nothing for a text that is no id
     */
    public Builder<T> idCodec(
        Function<Object, String> format, Function<String, Optional<?>> parse) {
      idText = new ValueText(requireNonNull(format, "format"), requireNonNull(parse, "parse"));
      return this;
    }

    /**
     * Returns the finder.
     *
     * @throws DefinitionException if a property's values cannot be compared
     */
    public Finder<T> build() {
      return new Finder<>(copy());
    }

    private Stream<Property<T, ?>> filtered() {
      return Stream.concat(filters.stream(), namedFilters.values().stream());
    }

    private Stream<Property<T, ?>> sorted() {
      return Stream.concat(
          defaultOrder.stream().<Property<T, ?>>map(Query.Order::property),
          Stream.concat(sorts.stream(), namedSorts.values().stream()));
    }

    private static String requireName(String name) {
      if (!name.matches("[^-\\[\\],\\s][^\\[\\],\\s]*")) {
        throw new IllegalArgumentException(
            "A query cannot name '" + name + "'. Use no brackets, commas, spaces or leading '-'.");
      }
      return name;
    }

    private Builder<T> copy() {
      Builder<T> copy = new Builder<>(id);
      copy.filters.addAll(filters);
      copy.custom.putAll(custom);
      copy.sorts.addAll(sorts);
      copy.namedFilters.putAll(namedFilters);
      copy.namedSorts.putAll(namedSorts);
      copy.totals = totals;
      copy.byShownFields = byShownFields;
      copy.resource = resource;
      copy.isStored = isStored;
      copy.defaultOrder = defaultOrder;
      copy.pageSizes = pageSizes;
      copy.naming = naming;
      copy.limits = limits;
      copy.mapper = mapper;
      copy.idText = idText;
      return copy;
    }
  }
}
