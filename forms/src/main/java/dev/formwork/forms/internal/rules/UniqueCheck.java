package dev.formwork.forms.internal.rules;

import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.FieldPlan;
import dev.formwork.forms.internal.plan.UniqueKey;
import dev.formwork.forms.internal.state.FormGraph;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.forms.internal.store.KeyedRows;
import dev.formwork.forms.internal.store.UniqueClaims;
import dev.formwork.forms.internal.store.UniqueClaims.Claim;
import dev.formwork.twins.internal.buffer.Changes;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks one unique key for all the forms of a graph that have it: against each other, and in one
 * query against the store. A row whose key stays as it is costs no query.
 */
final class UniqueCheck {
  private final KeyedRows rows;
  private final @Nullable UniqueClaims write;
  private final Set<Object> held = new HashSet<>();
  private final List<Claim> claims = new ArrayList<>();

  /** The models whose rows will not keep the key that is stored. */
  private final List<Object> giving = new ArrayList<>();

  private UniqueCheck(KeyedRows rows, @Nullable UniqueClaims write) {
    this.rows = rows;
    this.write = write;
  }

  static void run(List<FormNode> nodes, FormGraph submission) {
    UniqueClaims write = submission.context.find(UniqueClaims.class).orElse(null);
    Map<KeyedRows, UniqueCheck> checks = new LinkedHashMap<>();
    for (FormNode node : nodes) {
      for (UniqueKey key : node.broken ? List.<UniqueKey>of() : node.plan.uniqueKeys) {
        checks
            .computeIfAbsent(rowsOf(node, key), rows -> new UniqueCheck(rows, write))
            .add(node, key);
      }
    }
    checks.values().forEach(UniqueCheck::compareForms);
    if (write != null) {
      write.note(checks.values().stream().flatMap(check -> check.claims.stream()).toList());
    }
    if (write == null || !write.checkedLater || submission.failed) {
      List<Object> deleted = deletedModels(nodes);
      checks.values().forEach(check -> check.askStore(deleted));
    }
  }

  private void add(FormNode node, UniqueKey unique) {
    Object model = node.model();
    boolean isNew =
        model == null
            || node.history().fresh()
            || (write != null && write.creates && node.parent() == null)
            || rows.isNew(model);
    boolean changes = isNew;
    for (UniqueKey.Part part : unique.parts()) {
      changes |= part.writer() != null && SyncedValues.isWritten(node, part.writer());
    }
    if (changes && model != null) {
      giving.add(model);
    }
    List<Object> key = changes || node.parent() != null ? keyOf(node, unique) : null;
    if (key != null && changes) {
      FieldPlan field = unique.field();
      claims.add(
          new Claim(
              rows,
              key,
              pathInModel(node, field),
              () -> node.add(field, List.of(), CheckPhase.CHECK, Problem.TAKEN)));
    } else if (key != null) {
      held.add(rows.identity(key));
    }
  }

  private void compareForms() {
    claims.removeIf(
        claim -> {
          boolean taken = !held.add(rows.identity(claim.key()));
          if (taken) {
            claim.reject().run();
          }
          return taken;
        });
  }

  // Only the store knows which keys it takes for equal, so it is asked again to tell whose it is.
  private void askStore(List<Object> deleted) {
    if (write != null && !claims.isEmpty()) {
      write.beforeQuery.run();
    }
    giving.addAll(deleted);
    if (claims.size() < 2 || rows.anyHas(claims.stream().map(Claim::key).toList(), giving)) {
      claims.stream()
          .filter(claim -> rows.anyHas(List.of(claim.key()), giving))
          .forEach(claim -> claim.reject().run());
    }
  }

  /**
   * Returns null for a key that has a null in it, as no two of those clash, or an invalid value.
   */
  private static @Nullable List<Object> keyOf(FormNode node, UniqueKey unique) {
    List<Object> key = new ArrayList<>();
    for (UniqueKey.Part part : unique.parts()) {
      FieldPlan writer = part.writer();
      if (writer != null && node.failed(writer, CheckPhase.CHECK)) {
        return null;
      }
      Object value =
          writer != null ? SyncedValues.of(node, writer, part.property()) : unwritten(node, part);
      if (value == null || value == SyncedValues.UNKNOWN) {
        return null;
      }
      key.add(value);
    }
    return key;
  }

  // A new row learns of its owner only when it is synced.
  private static @Nullable Object unwritten(FormNode node, UniqueKey.Part part) {
    Object model = node.model();
    Object value = model == null ? null : part.property().getValue(model);
    FormNode parent = node.parent();
    Object owner = value != null || parent == null ? null : parent.model();
    return owner != null
            && node.history().fresh()
            && Types.raw(part.property().valueType()).isInstance(owner)
        ? owner
        : value;
  }

  private static List<Object> deletedModels(List<FormNode> nodes) {
    List<Object> deleted = new ArrayList<>();
    for (FormNode node : nodes) {
      for (FieldPlan field : node.plan.nested) {
        List<FormNode> removed = Changes.removed(node, field.slot);
        if (!removed.isEmpty() && UniqueKey.freesKeys(node.plan, field)) {
          removed.stream().map(FormNode::model).filter(Objects::nonNull).forEach(deleted::add);
        }
      }
    }
    return deleted;
  }

  private static List<Object> pathInModel(FormNode node, FieldPlan field) {
    FormNode parent = node.parent();
    FieldPlan holder = node.holder();
    List<Object> path = new ArrayList<>();
    if (parent != null && holder != null) {
      path.addAll(pathInModel(parent, holder));
      if (holder.kind == Kind.MANY) {
        path.add(node.position());
      }
    }
    path.addAll(field.slot.keys());
    return path;
  }

  private static KeyedRows rowsOf(FormNode node, UniqueKey key) {
    KeyedRows rows = key.rows();
    if (rows == null) {
      throw new IllegalStateException(
          "%s is unique(), but the contract knows no rows to look in. Use repository.bind(contract), as an endpoint does."
              .formatted(node.plan.describe(key.field())));
    }
    return rows;
  }
}
