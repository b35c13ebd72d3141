package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.forms.Form;
import dev.formwork.forms.internal.windows.MemberWindows;
import dev.formwork.operations.internal.store.StoreShortcuts.Moment;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The to-manys that one write leaves unloaded, since no rule can see them whole. Its form holds
 * only the members that the request names.
 */
final class UnreadLists<T> {
  private final WritePlan<T> plan;
  private final T model;
  private final Context context;
  private final MemberWindows windows;
  private boolean any;

  /** The list that changes behind a view, and the models that the request names for it. */
  private @Nullable ContractField viewed;

  private List<Object> named = List.of();

  UnreadLists(WritePlan<T> plan, T model, Context context) {
    this.plan = plan;
    this.model = model;
    this.context = context;
    this.windows = new MemberWindows(model);
  }

  /** Leaves out those lists that pass a test, and that the request therefore does not need. */
  void leaveOut(Predicate<ContractField> unneeded) {
    for (ContractField field : plan.unseenLists.keySet()) {
      if (unneeded.test(field) && unread(field).isPresent()) {
        open(field, List.of());
      }
    }
  }

  /** Narrows a list that is about to change to those of some models that are in it, if it can. */
  @SuppressWarnings("ReferenceEquality") // Only the very collection is changed by the store.
  void narrow(ContractField field, Supplier<List<Object>> models) {
    if (!plan.unseenLists.containsKey(field) || unread(field).isEmpty()) {
      return;
    }
    // A getter that copies the list has now loaded it.
    Object shown = requireNonNull(field.accessor()).getValue(model);
    Object stored = unread(field).orElse(null);
    boolean hasLinkMethods = requireNonNull(plan.unseenLists.get(field)).hasLinkMethods();
    if (stored != null && (shown == stored || hasLinkMethods)) {
      named = models.get();
      viewed = shown == stored ? null : field;
      open(
          field,
          amongNamed(field, hasLinkMethods ? Moment.BEFORE_LINK_METHODS : Moment.NO_LINK_METHODS));
    }
  }

  /** Returns the members that a model's form holds for a field; null if that is all of them. */
  @Nullable List<Object> window(@Nullable Object owner, ContractField field) {
    return plan.unseenLists.containsKey(field) ? windows.of(owner, field.name()) : null;
  }

  /** Returns a context in which the model's form has the windows. */
  Context in(Context given) {
    return any ? given.with(MemberWindows.class, windows) : given;
  }

  /** Tells whether a filled form's own class turns out to look at a list. */
  boolean areSeenBy(Form<?, ?> form) {
    if (any) {
      try {
        var unused = form.value();
      } catch (RuntimeException refused) {
        // Validation reports that.
      }
    }
    return windows.wereSeen();
  }

  /** Behind a view, the model's methods have the last word on who is a member. */
  void afterSync() {
    if (viewed != null) {
      open(viewed, amongNamed(viewed, Moment.AFTER_LINK_METHODS));
    }
  }

  private void open(ContractField field, List<Object> members) {
    windows.put(field.name(), members);
    any = true;
  }

  private List<Object> amongNamed(ContractField field, Moment moment) {
    return named.isEmpty()
        ? named
        : plan.resource.shortcuts.membersAmong(model, field.properties().get(0), named, moment);
  }

  private Optional<Object> unread(ContractField field) {
    return requireNonNull(plan.unseenLists.get(field)).isConstrained(context)
        ? Optional.empty()
        : plan.resource.shortcuts.unread(model, field.properties().get(0));
  }
}
