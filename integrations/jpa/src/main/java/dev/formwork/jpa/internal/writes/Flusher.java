package dev.formwork.jpa.internal.writes;

import dev.formwork.forms.Errors;
import dev.formwork.forms.FormError;
import dev.formwork.jpa.internal.mapping.MappedAttribute;
import dev.formwork.jpa.internal.mapping.MappedType;
import dev.formwork.jpa.internal.mapping.UnitMapping;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository.Staged;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Writes staged models, raises their versions, and confirms that they are stored as they read. */
record Flusher(EntityManager manager, UnitMapping unit) {
  static final String READ_ONLY = "read_only";

  /**
   * Flushes models that are not proxies.
   *
   * @param touch whether to raise a version even if nothing changed
   */
  void flush(List<Staged<Object>> staged, boolean touch) {
    List<Confirmation> all = new ArrayList<>();
    List<Runnable> raises = new ArrayList<>();
    for (Staged<Object> one : staged) {
      List<Confirmation> parts = new ArrayList<>();
      for (PlacedModel part : PlacedModel.partsOf(unit, one.model(), one.changed())) {
        parts.add(new Confirmation(manager, unit, part, one.created(), one.changed()));
      }
      all.addAll(parts);
      if (!one.created() && unit.typeOf(one.model()).isVersioned()) {
        raises.add(raise(one, parts, touch));
      }
    }
    all.forEach(part -> new JoinTableLists(manager, unit).prepare(part.placed));
    manager.flush();
    raises.forEach(Runnable::run);
    reread(all);
    List<FormError> lost = new ArrayList<>();
    for (Confirmation part : all) {
      lost.addAll(part.lost());
    }
    if (!lost.isEmpty()) {
      throw Halt.fail(FailureKind.FORBIDDEN, "A changed value cannot be stored")
          .withCode(READ_ONLY)
          .withErrors(Errors.of(lost));
    }
  }

  // A change to child rows alone would leave the version as it is, and two such changes would both
  // win.
  private Runnable raise(Staged<Object> one, List<Confirmation> parts, boolean touch) {
    Object model = one.model();
    Object version = unit.util().getVersion(model);
    boolean raised = !touch && unit.provider().wasWritten(manager, model);
    if (touch && !unit.provider().locks().isLocked(manager, model)) {
      // The owner's row first, so that two writers cannot deadlock over child rows.
      manager.lock(model, LockModeType.PESSIMISTIC_WRITE);
    }
    return () -> {
      boolean changed =
          touch
              || !one.changed().isEmpty()
              || parts.stream().anyMatch(Confirmation::wasJustWritten);
      if (changed && !raised && Objects.equals(version, unit.util().getVersion(model))) {
        unit.provider().raiseVersion(manager, model);
      }
    };
  }

  private void reread(List<Confirmation> parts) {
    record Group(MappedType type, Set<MappedAttribute> stale) {}
    Map<Group, List<Object>> groups = new LinkedHashMap<>();
    for (Confirmation part : parts) {
      Set<MappedAttribute> stale = part.stale();
      if (!stale.isEmpty() && manager.contains(part.placed.model())) {
        groups
            .computeIfAbsent(new Group(part.placed.type(), stale), unused -> new ArrayList<>())
            .add(part.placed.model());
      }
    }
    var rereader = new Rereader(manager, unit);
    groups.forEach((group, models) -> rereader.reread(group.type(), models, group.stale()));
  }
}
