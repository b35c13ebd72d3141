package dev.formwork.operations.finder;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.cursor.KeyCursor;
import dev.formwork.operations.internal.cursor.PositionCursor;
import dev.formwork.operations.internal.parsing.Paging;
import dev.formwork.operations.internal.parsing.ParsedSearch;
import dev.formwork.operations.internal.parsing.QueryString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Reads the page that a query asks for, by number, offset or cursor, and makes its links. */
record PageReader<T>(Finder<T> finder, ParsedSearch<T> asked) {
  /** Leaves the order and the cut to the repository. */
  Page<T> sorted(
      Repository<T> repository,
      Condition<T> scope,
      Condition<T> where,
      List<Query.Order<T>> order) {
    Paging page = asked.page();
    int size = page.size();
    String place = page.cursor();
    if (place == null) {
      // Without a total, one more than the page holds tells whether there is a next.
      int limit = page.counted() ? size : size + 1;
      List<T> items = repository.find(new Query<>(where, order, page.offset(), limit));
      return numbered(items, total(() -> repository.count(where)));
    }
    var cursor = new KeyCursor<>(order, finder.idText, finder.mapper, finder.limits);
    List<Condition<T>> stretches =
        place.isEmpty()
            ? List.of(Condition.always())
            : cursor.after(
                place,
                mayBeNull(order.get(0).property(), repository),
                id -> repository.findOne(scope.and(id)));
    List<T> items = new ArrayList<>();
    for (int i = 0; i < stretches.size() && items.size() <= size; i++) {
      items.addAll(
          repository.find(
              new Query<>(where.and(stretches.get(i)), order, 0, size + 1 - items.size())));
    }
    return continued(
        items, total(() -> repository.count(where)), () -> cursor.at(items.get(size - 1)));
  }

  /** Puts the models that were found where, and as often as, a list has them. */
  Page<T> listed(List<T> found, Iterable<? extends T> list) {
    Map<String, T> byId = new HashMap<>();
    found.forEach(model -> byId.put(idText(model), model));
    List<T> all = new ArrayList<>();
    for (T member : list) {
      T model = member == null ? null : byId.get(idText(member));
      if (model != null) {
        all.add(model);
      }
    }
    Paging page = asked.page();
    String place = page.cursor();
    if (place == null) {
      return numbered(
          all.subList(Math.min(page.offset(), all.size()), all.size()), total(all::size));
    }
    var cursor = new PositionCursor<>(all, this::idText, finder.limits);
    int start = place.isEmpty() ? 0 : cursor.after(place);
    return continued(
        all.subList(start, all.size()), total(all::size), () -> cursor.at(start + page.size() - 1));
  }

  private boolean mayBeNull(Property<T, ?> key, Repository<T> repository) {
    return key.counted().isEmpty()
        && repository
            .mapping()
            .flatMap(mapping -> mapping.property(key.toString()))
            .filter(stored -> stored.is(StoredProperty.Trait.REQUIRED))
            .isEmpty();
  }

  private Page<T> numbered(List<T> rest, OptionalLong total) {
    long offset = asked.page().offset();
    int size = asked.page().size();
    // Following 'next' from here ends on this page.
    long shift = offset % size;
    long end = total.orElse(offset + rest.size());
    long last = end <= shift ? 0 : shift + (end - shift - 1) / size * size;
    Map<String, String> links = new LinkedHashMap<>();
    links.put("first", linkTo(0));
    if (offset > 0) {
      links.put("prev", linkTo(Math.max(0, Math.min(offset - size, last))));
    }
    if (offset + size < end) {
      links.put("next", linkTo(offset + size));
    }
    if (total.isPresent()) {
      links.put("last", linkTo(last));
    }
    return new Page<>(firstOf(rest), total, links);
  }

  private Page<T> continued(List<T> rest, OptionalLong total, Supplier<String> next) {
    Map<String, String> links = new LinkedHashMap<>();
    links.put("first", link(QueryString.AFTER, ""));
    if (rest.size() > asked.page().size()) {
      links.put("next", link(QueryString.AFTER, next.get()));
    }
    return new Page<>(firstOf(rest), total, links);
  }

  private List<T> firstOf(List<T> rest) {
    return rest.subList(0, Math.min(rest.size(), asked.page().size()));
  }

  private OptionalLong total(LongSupplier count) {
    return asked.page().counted() ? OptionalLong.of(count.getAsLong()) : OptionalLong.empty();
  }

  private String linkTo(long offset) {
    return asked.page().byOffset()
        ? link(QueryString.OFFSET, offset)
        : link(QueryString.NUMBER, offset / asked.page().size() + 1);
  }

  private String link(String parameter, Object value) {
    return asked.query().with(parameter, value.toString()).encoded();
  }

  private String idText(T model) {
    return finder.idText.format().apply(requireNonNull(finder.id.plainValue(model)));
  }
}
