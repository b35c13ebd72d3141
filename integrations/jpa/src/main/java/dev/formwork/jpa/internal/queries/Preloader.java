package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.LazyLoads;
import dev.formwork.jpa.internal.reuse.QueryShape;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Fills one lazy association of many managed entities with a single query. */
public record Preloader(MappedType owner, UnitMapping unit) {
  // Well below the 65,535 parameters that PostgreSQL takes in one statement.
  private static final int BATCH = 10_000;

  /**
   * Loads a property if it is an association, and has those behind a computed one load together.
   */
  public void preload(EntityManager manager, Collection<?> models, String property) {
    MappedAttribute mapped = owner.find(property).orElse(null);
    if (mapped != null && !mapped.is(Trait.COLLECTION) && !mapped.is(Trait.RELATIONSHIP)) {
      return;
    }
    LazyLoads loads = unit.provider().loads();
    loads.fetchInBatches(manager);
    if (mapped == null) {
      return;
    }
    String attribute = mapped.attributeName();
    List<Object> unloaded = new ArrayList<>();
    // Loading the values themselves reads each row once, and no owner again.
    List<@Nullable Object> values = new ArrayList<>();
    Set<@Nullable Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Object model : models) {
      Object entity = unit.provider().unproxy(model);
      Object value = mapped.get(entity);
      if (value == null ? !unit.util().isLoaded(entity, attribute) : !mapped.isLoaded(entity)) {
        unloaded.add(model);
        if (seen.add(value)) {
          values.add(value);
        }
      }
    }
    if (unloaded.isEmpty()) {
      return;
    }
    MappedType target = mapped.is(Trait.RELATIONSHIP) ? mapped.targetType().orElse(null) : null;
    if (target != null && !mapped.is(Trait.COLLECTION) && !seen.contains(null)) {
      if (JoinedTargets.areNeeded(target, null)
          || !loads.loadProxies(manager, target.javaType(), values)) {
        load(
            manager,
            "targets",
            target.javaType(),
            values,
            root -> JoinedTargets.fetch(root, target, null));
      }
    } else if (JoinedTargets.areNeeded(target, mapped) || !loads.loadCollections(manager, values)) {
      load(
          manager,
          mapped,
          owner.javaType(),
          unloaded,
          root -> JoinedTargets.fetch(root.fetch(attribute, JoinType.LEFT), target, mapped));
    }
  }

  private <E> void load(
      EntityManager manager,
      Object purpose,
      Class<E> type,
      List<?> models,
      Consumer<Root<E>> fetch) {
    for (int from = 0; from < models.size(); from += BATCH) {
      List<?> some = models.subList(from, Math.min(from + BATCH, models.size()));
      unit.queries()
          .query(
              manager,
              new QueryShape(purpose, type).values(some),
              parameters -> {
                CriteriaQuery<E> query = unit.builder().createQuery(type);
                Root<E> root = query.from(type);
                fetch.accept(root);
                return query.where(parameters.among(root, some));
              })
          .getResultList();
    }
  }
}
