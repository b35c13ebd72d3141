package dev.formwork.jpa.internal.queries;

import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.LazyLoads;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Operator;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.twins.internal.properties.Types;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * Tests rows that were just read against a condition, where the database could give no other
 * answer. It reads the stored values, never a getter, and loads nothing.
 */
public record RowJudge(UnitMapping unit, LazyLoads.FreshRows rows) {
  /** An answer, in the order that "and" takes the least of and "or" the greatest. */
  private enum Verdict {
    FAILS,
    UNKNOWN,
    HOLDS;

    static Verdict of(boolean holds) {
      return holds ? HOLDS : FAILS;
    }
  }

  // Values of these classes are equal in the database only if they are in Java. Text may not be.
  private static final Set<Class<?>> EXACT =
      Set.of(Boolean.class, Byte.class, Short.class, Integer.class, Long.class);

  /** Tells whether the condition certainly holds. */
  public boolean holds(Object model, MappedType type, Condition<?> condition) {
    return judge(model, type, condition) == Verdict.HOLDS;
  }

  private Verdict judge(Object model, MappedType type, Condition<?> condition) {
    if (condition instanceof Condition.All<?> all) {
      return judge(model, type, all.conditions(), Verdict.HOLDS, Verdict.FAILS);
    } else if (condition instanceof Condition.Any<?> any) {
      return judge(model, type, any.conditions(), Verdict.FAILS, Verdict.HOLDS);
    } else if (condition instanceof Condition.Not<?> not) {
      Verdict inner = judge(model, type, not.condition());
      return inner == Verdict.UNKNOWN ? inner : Verdict.of(inner == Verdict.FAILS);
    }
    return condition instanceof Condition.Comparison<?> comparison
            && comparison.property().counted().isEmpty()
        ? compare(model, type, comparison.property().path(), comparison)
        : Verdict.UNKNOWN;
  }

  private Verdict judge(
      Object model,
      MappedType type,
      List<? extends Condition<?>> conditions,
      Verdict ofNone,
      Verdict deciding) {
    Verdict verdict = ofNone;
    for (Condition<?> condition : conditions) {
      Verdict one = judge(model, type, condition);
      if (one == deciding) {
        return one;
      } else if (one == Verdict.UNKNOWN) {
        verdict = one;
      }
    }
    return verdict;
  }

  private Verdict compare(
      Object model, MappedType type, List<String> path, Condition.Comparison<?> comparison) {
    MappedAttribute mapped = path.isEmpty() ? null : type.find(path.get(0)).orElse(null);
    if (mapped == null || !isPlain(mapped, type)) {
      return Verdict.UNKNOWN;
    }
    Object value = rows.read(model, mapped.attributeName());
    if (value == null) {
      // A to-one is also null where its row is missing, though its key is not.
      return mapped.is(Trait.RELATIONSHIP) ? Verdict.UNKNOWN : Verdict.FAILS;
    } else if (!Types.boxed(mapped.targetClass()).isInstance(value)) {
      return Verdict.UNKNOWN; // A lazy column.
    } else if (!mapped.is(Trait.RELATIONSHIP)) {
      return path.size() == 1
          ? compare(value, comparison.operator(), comparison.operands())
          : Verdict.UNKNOWN;
    }
    MappedType target = mapped.targetType().orElseThrow();
    Object id = unit.identity(value);
    Object row = rows.find(target.javaType(), id);
    if (row == null) {
      return Verdict.UNKNOWN;
    } else if (path.size() > 1) {
      return compare(row, target, path.subList(1, path.size()), comparison);
    }
    return comparison.operands().stream().allMatch(target.javaType()::isInstance)
        ? compare(
            id, comparison.operator(), comparison.operands().stream().map(unit::identity).toList())
        : Verdict.UNKNOWN;
  }

  private static Verdict compare(Object value, Operator operator, List<?> operands) {
    if (operator != Operator.IN) {
      return operator == Operator.PRESENT ? Verdict.HOLDS : Verdict.UNKNOWN;
    }
    boolean exact = EXACT.contains(value.getClass()) || value instanceof Enum;
    if (operands.contains(value)) {
      return exact || value instanceof String || value instanceof UUID
          ? Verdict.HOLDS
          : Verdict.UNKNOWN;
    }
    return exact && operands.stream().allMatch(value.getClass()::isInstance)
        ? Verdict.FAILS
        : Verdict.UNKNOWN;
  }

  private static boolean isPlain(MappedAttribute mapped, MappedType owner) {
    return !mapped.is(Trait.COLLECTION)
        && !mapped.isInverse()
        && !mapped.has(Fact.CONVERTED)
        && (!mapped.is(Trait.ID) || owner.plainId().isPresent())
        && mapped
            .targetType()
            .map(
                target ->
                    mapped.is(Trait.RELATIONSHIP)
                        && !target.hidesRows()
                        && target.plainId().isPresent())
            .orElse(true);
  }
}
