package dev.formwork.jpa.internal.writes;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.reuse.QueryShape;
import dev.formwork.operations.finder.StoredProperty.Trait;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Root;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Brings some properties of written models up to date, and leaves the rest as loaded as it is. */
record Rereader(EntityManager manager, UnitMapping unit) {
  private static final int BATCH = 1_000;

  /** Takes models of one type. Plain values cost one query for all of them. */
  void reread(MappedType type, List<Object> models, Set<MappedAttribute> stale) {
    List<MappedAttribute> properties = List.copyOf(stale);
    boolean plain = properties.stream().allMatch(Rereader::isPlain);
    for (int from = 0; from < models.size(); from += BATCH) {
      List<Object> some = models.subList(from, Math.min(from + BATCH, models.size()));
      // A row that the write has hidden, as by marking it deleted, is not among these.
      List<Tuple> rows =
          plain || type.hidesRows() ? select(type, some, plain ? properties : List.of()) : null;
      if (rows == null) {
        some.forEach(this::refresh);
        continue;
      }
      for (Tuple row : rows) {
        Object model = unit.provider().unproxy(row.get(0));
        if (!plain || !assume(model, properties, row)) {
          refresh(model);
        }
      }
    }
  }

  private List<Tuple> select(
      MappedType type, List<Object> models, List<MappedAttribute> properties) {
    CriteriaBuilder builder = unit.builder();
    var shape = new QueryShape("reread", type, properties).values(models);
    return unit.queries()
        .query(
            manager,
            shape,
            parameters -> {
              CriteriaQuery<Tuple> query = builder.createTupleQuery();
              Root<?> root = query.from(type.javaType());
              List<Expression<?>> selected = new ArrayList<>(List.of(root));
              properties.forEach(property -> selected.add(root.get(property.attributeName())));
              return unit.provider()
                  .criteria()
                  .selectEach(builder, query, selected)
                  .where(parameters.among(root, models));
            })
        .setFlushMode(FlushModeType.COMMIT)
        .getResultList();
  }

  private boolean assume(Object model, List<MappedAttribute> properties, Tuple row) {
    for (int i = 0; i < properties.size(); i++) {
      if (!unit.provider()
          .assumeStored(manager, model, properties.get(i).attributeName(), row.get(i + 1))) {
        return false;
      }
    }
    return true;
  }

  // A refresh unloads collections, which the caller may read once the transaction is over.
  private void refresh(Object model) {
    List<Runnable> reloads = new ArrayList<>();
    for (PlacedModel part : PlacedModel.partsOf(unit, model, Set.of())) {
      for (MappedAttribute leaf : part.type().leaves()) {
        if (leaf.is(Trait.COLLECTION) && leaf.isLoaded(part.model())) {
          reloads.add(() -> leaf.members(part.model()));
        }
      }
    }
    manager.refresh(model);
    reloads.forEach(Runnable::run);
  }

  private static boolean isPlain(MappedAttribute property) {
    return !property.is(Trait.COLLECTION)
        && !property.is(Trait.RELATIONSHIP)
        && property.targetType().stream()
            .flatMap(type -> type.attributes().stream())
            .allMatch(Rereader::isPlain);
  }
}
