package dev.formwork.jpa.internal.queries;

import static java.util.Objects.requireNonNull;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.Ranking;
import dev.formwork.jpa.internal.reuse.QueryParameters;
import dev.formwork.jpa.internal.reuse.QueryShape;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the first members of many owners' collections: their ids, and then only those rows. */
public record MemberQueries<T>(Class<T> entity, MappedType type, UnitMapping unit) {
  // Well below the 65,535 parameters that PostgreSQL takes in one statement.
  private static final int BATCH = 10_000;

  /** Returns each owner's members, unless no query can tell them or a key is composite. */
  public Optional<List<List<T>>> find(
      EntityManager manager, List<?> owners, String name, Query<T> query) {
    MappedType owner = owners.isEmpty() ? null : unit.entityOf(owners.get(0)).orElse(null);
    MappedAttribute collection = owner == null ? null : owner.find(name).orElse(null);
    if (owner == null
        || collection == null
        || !collection.is(Trait.COLLECTION)
        || collection.has(Fact.HIDES_LINKS)
        || collection.targetClass() != entity
        || !owners.stream().allMatch(collection.declaringClass()::isInstance)
        || owner.plainId().isEmpty()
        || type.plainId().isEmpty()) {
      return Optional.empty();
    }
    List<Object> ownerIds = owners.stream().map(unit.util()::getIdentifier).toList();
    Map<Object, Set<Object>> chosen = new HashMap<>();
    for (List<Object> some : batches(ownerIds)) {
      var shape =
          new QueryShape("members", owner, collection, query.limit()).values(some).of(query);
      TypedQuery<Tuple> ranked =
          unit.queries()
              .query(
                  manager,
                  shape,
                  parameters ->
                      unit.provider()
                          .criteria()
                          .firstOfEach(
                              unit.builder(),
                              select -> rank(parameters, select, owner, collection, some, query),
                              query.limit()));
      for (Tuple row : ranked.getResultList()) {
        Set<Object> members = chosen.computeIfAbsent(row.get(0), id -> new LinkedHashSet<>());
        if (members.size() < query.limit()) {
          members.add(row.get(1));
        }
      }
    }
    Map<Object, T> models =
        load(manager, chosen.values().stream().flatMap(Set::stream).distinct().toList());
    return Optional.of(
        ownerIds.stream()
            .map(id -> chosen.getOrDefault(id, Set.of()))
            .map(ids -> ids.stream().map(models::get).filter(Objects::nonNull).toList())
            .toList());
  }

  /** Returns the ids of those of some models that are in an owner's collection, as it is stored. */
  public static List<Object> idsAmong(
      EntityManager manager,
      UnitMapping unit,
      Object owner,
      MappedAttribute collection,
      List<Object> ids) {
    List<Object> owners = List.of(owner);
    String id = idName(collection.targetType().orElseThrow());
    List<Object> found = new ArrayList<>();
    for (List<Object> some : batches(ids)) {
      var shape = new QueryShape("among", collection).values(owners).values(some);
      found.addAll(
          unit.queries()
              .query(
                  manager,
                  shape,
                  parameters -> {
                    CriteriaQuery<Object> select = unit.builder().createQuery(Object.class);
                    Root<?> root = select.from(collection.declaringClass());
                    Path<Object> member = root.join(collection.attributeName()).get(id);
                    return select
                        .select(member)
                        .where(parameters.among(root, owners), parameters.among(member, some));
                  })
              .setFlushMode(FlushModeType.COMMIT)
              .getResultList());
    }
    return found;
  }

  private Ranking rank(
      QueryParameters parameters,
      AbstractQuery<?> select,
      MappedType owner,
      MappedAttribute collection,
      List<Object> ownerIds,
      Query<T> query) {
    Root<?> root = select.from(collection.declaringClass());
    Join<?, T> member = root.join(collection.attributeName());
    var translator = new CriteriaTranslator<>(parameters, unit, type, select, member);
    select.where(
        parameters.among(root.get(idName(owner)), ownerIds), translator.where(query.where()));
    return new Ranking(
        root.get(idName(owner)), member.get(idName(type)), translator.order(query.order()));
  }

  private Map<Object, T> load(EntityManager manager, List<Object> ids) {
    unit.provider().loads().fetchInBatches(manager);
    Map<Object, T> models = new HashMap<>();
    for (List<Object> some : batches(ids)) {
      TypedQuery<T> rows =
          unit.queries()
              .query(
                  manager,
                  new QueryShape("by id", entity).values(some),
                  parameters -> {
                    CriteriaQuery<T> select = unit.builder().createQuery(entity);
                    Root<T> root = select.from(entity);
                    JoinedTargets.fetch(root, type, null);
                    return select.where(parameters.among(root.get(idName(type)), some));
                  });
      for (T model : rows.getResultList()) {
        models.put(requireNonNull(unit.util().getIdentifier(model)), model);
      }
    }
    return models;
  }

  private static List<List<Object>> batches(List<Object> ids) {
    List<List<Object>> batches = new ArrayList<>();
    for (int from = 0; from < ids.size(); from += BATCH) {
      batches.add(ids.subList(from, Math.min(from + BATCH, ids.size())));
    }
    return batches;
  }

  private static String idName(MappedType type) {
    return type.id().get(0).attributeName();
  }
}
