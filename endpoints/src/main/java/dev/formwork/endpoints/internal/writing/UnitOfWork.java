package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.forms.internal.store.UniqueClaims;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one request, or of one call of an endpoint's operation. They share the models that
 * were found, and rows may wait to be stored together.
 */
public final class UnitOfWork {
  private static final Set<FailureKind> NOT_OF_THE_INPUT =
      EnumSet.of(FailureKind.UNAVAILABLE, FailureKind.TIMEOUT, FailureKind.UNEXPECTED);

  public final VisibleModels visible;
  public final BroughtIds broughtIds = new BroughtIds(this::flush);
  final WaitingLinks links = new WaitingLinks();
  private List<Write<?>> staged = new ArrayList<>();

  // To ask for each waiting row's unique values would make the store write the rows one by one.
  private final List<UniqueClaims> unchecked = new ArrayList<>();

  /** The resources of the waiting rows that must turn out to be within their scope. */
  private final Set<GuardedResource<?>> confined = new HashSet<>();

  private @Nullable Write<?> last;

  private boolean startOver;

  public UnitOfWork(GuardedResources registry, Context context) {
    this.visible = new VisibleModels(registry, context, this::flush);
  }

  /** Stores what was staged, and asks the policies about the results. */
  public void flush() {
    startOverIf(links.wereMissed());
    if (staged.isEmpty()) {
      return;
    }
    List<Write<?>> writes = staged;
    staged = new ArrayList<>();
    links.clear();
    confined.clear();
    Map<GuardedResource<?>, List<Write<?>>> byResource = new LinkedHashMap<>();
    writes.forEach(
        write ->
            byResource.computeIfAbsent(write.plan.resource, key -> new ArrayList<>()).add(write));
    try {
      byResource.forEach(UnitOfWork::store);
    } catch (Halt refusal) {
      startOverIf(writes.size() > 1 && !NOT_OF_THE_INPUT.contains(refusal.kind()));
      throw writes.size() > 1 ? refusal : writes.get(0).refused(refusal);
    }
    startOverIf(!visible.confirmAssumed());
    startOverIf(!unchecked.isEmpty() && UniqueClaims.anyShared(takeUnchecked()));
    writes.forEach(Write::confirm);
  }

  /**
   * Tells whether the writes must be undone and done again one by one, to learn what is wrong, if
   * anything is. It may store the rows that wait, whose own fault would come first.
   */
  public boolean mustStartOver(RuntimeException thrown) {
    if (startOver || links.wereMissed()) {
      return true;
    }
    if (staged.isEmpty()
        || !(thrown instanceof Halt failure)
        || NOT_OF_THE_INPUT.contains(failure.kind())) {
      return false;
    }
    // The application's own query makes the store write what waits.
    return failure.getCause() != null || failsToFlush();
  }

  /** Stores what waits if it has a link that loading the other side would miss. */
  public void flushUnloadedLinks() {
    if (links.haveUnloadedSides()) {
      flush();
    }
  }

  /** Stores what waits if an update of the model could read it, or alter how it is judged. */
  void beforeChanging(Object model) {
    if (!confined.isEmpty() || !unchecked.isEmpty() || links.haveTarget(model)) {
      flush();
    }
  }

  /** Stores what waits if a new row of this class could alter how it is judged. */
  void beforeCreating(Class<?> modelClass) {
    if (confined.stream()
        .anyMatch(resource -> resource.scopeMayBeSwayedBy(modelClass, visible.context))) {
      flush();
    }
  }

  /** Leaves the rows for a later flush, if nothing is lost by that. */
  void letWait() {
    if (links.areUnwatched()) {
      flush();
    } else {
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
    if (write.plan.judgesResult()) {
      confined.add(write.plan.resource);
    }
  }

  private void startOverIf(boolean necessary) {
    startOver |= necessary;
    if (startOver) {
      throw Halt.fail(FailureKind.CONFLICT, "The writes cannot be stored together");
    }
  }

  private boolean failsToFlush() {
    try {
      flush();
      return false;
    } catch (RuntimeException earlierFault) {
      return true;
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
