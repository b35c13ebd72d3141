package dev.formwork.endpoints.internal.routes;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Response;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.ResourceKey;
import dev.formwork.endpoints.internal.access.ShownModels;
import dev.formwork.endpoints.internal.access.WholeRead;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Search;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.representers.internal.jsonapi.spec.PartialLinkage;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.twins.common.Context;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Answers the GET requests of one endpoint. */
record ReadRequests<T>(GuardedResource<T> resource, Exchange exchange) {
  /** Tells whether a request, which may follow a relationship, runs a step of the application's. */
  boolean mayWrite(@Nullable Field followed) {
    return exchange.operations().of(resource).readsArePatched()
        || Optional.ofNullable(followed)
            .flatMap(exchange.registry()::pageable)
            .filter(target -> exchange.operations().of(target).readsArePatched())
            .isPresent();
  }

  Response list() {
    ReadQuery query =
        ReadQuery.of(exchange, resource.type.modelClass(), Optional.of(resource), null);
    Page<T> page = page(resource, search(resource, query), query);
    return answer(exchange.paged(api().many(page.items()), page), query);
  }

  Response show(String id) {
    ReadQuery query = ReadQuery.of(exchange, resource.type.modelClass(), Optional.empty(), null);
    boolean whole = query.narrowed().isEmpty() && !query.own().hasFieldset(resource.type.type());
    Context context = exchange.context();
    T model = find(id, whole ? context.with(WholeRead.class, new WholeRead(resource)) : context);
    return exchange.resource(200, resource, model, query.selection(), query.narrowed());
  }

  Response related(String id, Field field) {
    Optional<GuardedResource<?>> pageable = exchange.registry().pageable(field);
    ReadQuery query = ReadQuery.of(exchange, field.targetClass(), pageable, null);
    T owner = owner(id, field);
    if (pageable.isPresent()) {
      Page<?> page = members(pageable.get(), owner, field, query, false);
      return answer(exchange.paged(api().many(page.items()), page), query);
    }
    List<ResourceKey> linked =
        ResourceKey.linked(exchange.registry(), field, owner, exchange.context());
    Map<ResourceKey, Object> visible = exchange.unit().visible.load(linked, false);
    List<Object> models =
        linked.stream().distinct().map(visible::get).filter(Objects::nonNull).toList();
    return answer(
        field.kind() == Field.Kind.TO_MANY
            ? api().many(models)
            : api().one(models.isEmpty() ? null : models.get(0)),
        query);
  }

  /** Gives all of the linkage, unless the caller asks for a page or it is declared too large. */
  Response relationship(String id, Field field) {
    Optional<GuardedResource<?>> pageable = exchange.registry().pageable(field);
    ReadQuery query = ReadQuery.of(exchange, resource.type.modelClass(), pageable, field);
    T owner = owner(id, field);
    boolean wantsPage = query.own().searches() || field.linkage() == Field.Linkage.NEVER;
    Rendering linkage;
    if (pageable.isPresent() && wantsPage) {
      Page<?> page = members(pageable.get(), owner, field, query, true);
      boolean whole =
          page.total().orElse(-1) == page.items().size() && !query.own().filtersOrSorts();
      List<?> shown = whole ? page.items() : new PartialLinkage.SomeMembers(page.items());
      linkage = exchange.paged(api().relationship(owner, field.wireName(), shown), page);
    } else {
      linkage = api().relationship(owner, field.wireName());
    }
    return new EntityTags<>(resource, owner, exchange)
        .ofRelationship(field, answer(linkage, query));
  }

  private T find(String id, Context context) {
    return exchange
        .run()
        .call(exchange.operations().of(resource).show(), Command.of(id), context)
        .value();
  }

  private T owner(String id, Field field) {
    T owner = find(id, exchange.context());
    if (!field.isShown(owner, exchange.context())) {
      throw Halt.fail(
          FailureKind.NOT_FOUND, Router.noRelationship(resource.type, field.wireName()));
    }
    return owner;
  }

  // Linkage may name a resource twice, but a document holds each one once.
  private <M> Page<M> members(
      GuardedResource<M> target, T owner, Field field, ReadQuery query, boolean repeats) {
    Condition<M> members = target.membersOf(owner, field, exchange.context());
    Search<M> search = search(target, query).within(members);
    StoredProperty stored = resource.stored(field);
    if (stored != null && members instanceof Condition.MemberOf<M> inCollection) {
      Iterable<? extends M> all = inCollection.members();
      Iterable<M> distinct =
          () -> {
            Set<Object> seen = new HashSet<>();
            return StreamSupport.stream(all.spliterator(), false)
                .filter(member -> seen.add(target.type.id(member)))
                .<M>map(member -> member)
                .iterator();
          };
      search = search.inOrderOf(stored, repeats ? all : distinct);
    }
    return page(target, search, query);
  }

  private <M> Search<M> search(GuardedResource<M> target, ReadQuery query) {
    String own = query.narrowed().isEmpty() ? exchange.request().query() : query.own().encoded();
    Search<M> search = exchange.operations().of(target).finder().search(own);
    // An operation that replaces the standard one may know of no filters but those it declared.
    return ShownModels.guarded(search, exchange.registry(), exchange.context());
  }

  private <M> Page<M> page(GuardedResource<M> target, Search<M> search, ReadQuery query) {
    return query.keptIn(exchange.call(exchange.operations().of(target).list(), search).value());
  }

  private Response answer(Rendering rendering, ReadQuery query) {
    String self = exchange.url(exchange.query().encoded());
    return exchange.document(
        rendering.select(query.selection()).link("self", self), query.narrowed());
  }

  private JsonApi api() {
    return exchange.jsonApi();
  }
}
