package dev.formwork.jpa.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.formwork.jpa.internal.provider.Provider;
import dev.formwork.jpa.internal.reuse.KeptQueries;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitUtil;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.metamodel.EntityType;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** The entities of one persistence unit, each described when it is first asked for. */
public final class UnitMapping {
  private final Provider provider;
  private final PersistenceUnitUtil util;
  private final CriteriaBuilder builder;
  private final KeptQueries queries;
  private final Map<Class<?>, EntityType<?>> entities = new HashMap<>();
  private final Map<Class<?>, MappedType> described = new ConcurrentHashMap<>();

  /** Reads a unit's metamodel. */
  public UnitMapping(EntityManagerFactory factory) {
    this.provider = Provider.of(factory);
    this.util = factory.getPersistenceUnitUtil();
    this.builder = factory.getCriteriaBuilder();
    this.queries = new KeptQueries(provider.criteria(), builder);
    factory.getMetamodel().getEntities().forEach(type -> entities.put(type.getJavaType(), type));
  }

  /** Returns the unit's provider. */
  public Provider provider() {
    return provider;
  }

  /** Returns the unit's builder of queries. */
  public CriteriaBuilder builder() {
    return builder;
  }

  /** Returns the queries that are kept for reuse. */
  public KeptQueries queries() {
    return queries;
  }

  /** Returns the standard's questions about an entity. */
  public PersistenceUnitUtil util() {
    return util;
  }

  /** Returns the description of exactly this class, if it is an entity. */
  public Optional<MappedType> entity(Class<?> type) {
    MappedType known = described.get(type);
    return known != null
        ? Optional.of(known)
        : Optional.ofNullable(entities.get(type))
            .map(
                entity ->
                    described.computeIfAbsent(
                        type, unused -> new MappedType(this, entity, type, null)));
  }

  /** Returns the description of an object, which may be of a generated subclass. */
  public Optional<MappedType> entityOf(Object model) {
    Class<?> type = model.getClass();
    while (type != null && !entities.containsKey(type)) {
      type = type.getSuperclass();
    }
    return type == null ? Optional.empty() : entity(type);
  }

  /** Returns the description of an entity that is not a proxy. */
  public MappedType typeOf(Object model) {
    return entityOf(model)
        .orElseThrow(
            () -> new IllegalArgumentException(model.getClass().getName() + " is not an entity"));
  }

  /** Returns what tells a model from the others of its hierarchy, without loading it. */
  public Object identity(Object model) {
    return requireNonNullElse(util.getIdentifier(model), model);
  }

  /** Returns the test for being one of some models, or a proxy of one. */
  public Predicate<Object> among(Collection<?> models) {
    Set<Object> identities = new HashSet<>();
    models.forEach(model -> identities.add(identity(model)));
    return model -> model != null && identities.contains(identity(model));
  }
}
