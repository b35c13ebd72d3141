package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.forms.Errors;
import dev.formwork.forms.internal.store.UniqueClaims;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one request, or of one call of an endpoint's operation. They share the models that
 * were found, and rows may wait to be stored together.
 */
public final class UnitOfWork {
  public final VisibleModels visible;
  public final BroughtIds broughtIds = new BroughtIds(this::flush);
  final WaitingLinks links = new WaitingLinks();
  private List<Write<?>> staged = new ArrayList<>();

  // To ask for each waiting row's unique values would make the store write the rows one by one.
  private final List<UniqueClaims> unchecked = new ArrayList<>();

  private @Nullable Write<?> last;
  private boolean faultIsUnplaced;
  private boolean judgementWaits;
  private boolean canStartOver;
  private boolean misled;

  public UnitOfWork(GuardedResources registry, Context context) {
    this.visible = new VisibleModels(registry, context, this::flush);
  }

  /**
   * Says that the writes can be undone and done again one by one, should {@link #wasMisled} hold.
   */
  public void allowStartingOver() {
    canStartOver = true;
  }

  /** Stores what was staged, and asks the policies about the results. */
  public void flush() {
    if (staged.isEmpty()) {
      return;
    }
    haltIfMisled(links.wereMissed());
    List<Write<?>> writes = staged;
    staged = new ArrayList<>();
    links.clear();
    judgementWaits = false;
    Map<GuardedResource<?>, List<Write<?>>> byResource = new LinkedHashMap<>();
    writes.forEach(
        write ->
            byResource.computeIfAbsent(write.plan.resource, key -> new ArrayList<>()).add(write));
    try {
      byResource.forEach(UnitOfWork::store);
    } catch (Halt refusal) {
      faultIsUnplaced = writes.size() > 1;
      throw faultIsUnplaced ? refusal.withErrors(Errors.of()) : writes.get(0).refused(refusal);
    }
    haltIfMisled(!visible.confirmAssumed());
    if (!unchecked.isEmpty() && UniqueClaims.anyShared(takeUnchecked())) {
      faultIsUnplaced = true;
      throw Halt.invalid(Errors.of());
    }
    writes.forEach(Write::confirm);
  }

  /** Tells whether a failure may be the fault of another write than the one that met it. */
  public boolean mayBeOfAnotherWrite(Halt failure) {
    // The application's own query makes the store write what waits.
    return faultIsUnplaced || (!staged.isEmpty() && failure.getCause() != null);
  }

  /** Tells whether a write saw something else than it would have, had no row waited. */
  public boolean wasMisled() {
    return misled || links.wereMissed();
  }

  public static Halt misledFailure() {
    return Halt.fail(FailureKind.CONFLICT, "The writes cannot be stored together");
  }

  /** Stores what waits if it has a link that loading the other side would miss. */
  public void flushUnloadedLinks() {
    if (links.haveUnloadedSides()) {
      flush();
    }
  }

  /** Stores what waits if an update of the model could read it, or alter how it is judged. */
  void beforeChanging(Object model) {
    if (judgementWaits || links.haveTarget(model)) {
      flush();
    }
  }

  /** Leaves the rows for a later flush, if nothing is lost by that. */
  void letWait() {
    if (links.areUnwatched() || (!canStartOver && links.haveUnloadedSides())) {
      flush();
    } else if (canStartOver) {
      visible.startAssuming();
    }
  }

  void add(Write<?> write) {
    if (last != null && !last.equals(write)) {
      last.forgetInput();
    }
    last = write;
    staged.add(write);
    if (write.claims != null && write.claims.checkedLater) {
      unchecked.add(write.claims);
    }
    judgementWaits |= write.plan.judgesResult() || !unchecked.isEmpty();
  }

  private void haltIfMisled(boolean found) {
    misled |= found;
    if (misled) {
      throw misledFailure();
    }
  }

  private List<UniqueClaims> takeUnchecked() {
    List<UniqueClaims> taken = List.copyOf(unchecked);
    unchecked.clear();
    return taken;
  }

  @SuppressWarnings("unchecked") // Grouped by their resource.
  private static <T> void store(GuardedResource<T> resource, List<Write<?>> writes) {
    List<Repository.Staged<T>> models = new ArrayList<>(writes.size());
    for (Write<?> write : writes) {
      models.add(((Write<T>) write).staged());
    }
    resource.endpoint.repository().flush(models);
  }
}
