package dev.formwork.endpoints.internal.writing;

import static dev.formwork.twins.internal.text.RequestText.quote;
import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.ResourceState;
import dev.formwork.endpoints.internal.access.ScopedLookup;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Errors;
import dev.formwork.forms.FieldPath;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Lookup;
import dev.formwork.forms.Params;
import dev.formwork.forms.internal.store.UniqueClaims;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.Repository;
import dev.formwork.twins.common.Context;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One create, update or delete within a unit of work. The steps of an endpoint's operation call its
 * methods in turn, so HTTP, atomic operations and {@code Crud} all write alike.
 */
public final class Write<T> {
  // A client would resolve a URL that ends in one of these to another resource's.
  private static final Set<String> NOT_IN_A_PATH = Set.of("", ".", "..");

  private static final Params NO_PARAMS = Params.of(Map.of());

  public final WritePlan<T> plan;
  final VisibleModels visible;

  /** The unique values that the form takes; null if its contract has no such field. */
  @Nullable UniqueClaims claims;

  private final GuardedResource<T> resource;
  private final Repository<T> repository;
  private final UnitOfWork unit;
  private final PartStores stores;
  private final RowRules rules;
  private final ResultRules results;
  private final OtherRows others;
  private final Set<String> changed = new HashSet<>();
  private Params params = NO_PARAMS;
  private @Nullable Form<T, ?> form;
  private @Nullable ChangedLinks links;
  private @Nullable T saved;
  private @Nullable UnaryOperator<Halt> lateFailure;
  private @Nullable UnreadLists<T> unread;
  private @Nullable Supplier<Params> withWholeLists;
  private UnaryOperator<Halt> inDocument = UnaryOperator.identity();
  private boolean byForm;
  private boolean edited;

  public Write(WritePlan<T> plan, UnitOfWork unit) {
    this.plan = plan;
    this.unit = unit;
    this.visible = unit.visible;
    this.resource = plan.resource;
    this.repository = resource.endpoint.repository();
    this.stores = new PartStores(resource, visible.registry);
    this.rules = new RowRules(visible);
    this.results = new ResultRules(visible);
    this.others = new OtherRows(visible, stores, rules);
  }

  /** Lets the row wait for the unit's next flush. The functions say where a failure lies. */
  public void mayWait(UnaryOperator<Halt> inDocument, UnaryOperator<Halt> inRequest) {
    this.inDocument = inDocument;
    this.lateFailure = inRequest;
  }

  /**
   * Lets go of the input once another write has followed, after which no failure is traced to one
   * of its fields. A long request would otherwise hold every form until its end.
   */
  void forgetInput() {
    params = NO_PARAMS;
    form = null;
    links = null;
    unread = null;
    withWholeLists = null;
    inDocument = UnaryOperator.identity();
  }

  /** Has the form do without some lists. Should it look at one after all, it gets other params. */
  void leaveUnread(UnreadLists<T> lists, Supplier<Params> withWholeLists) {
    this.unread = lists;
    this.withWholeLists = withWholeLists;
  }

  public Lookup lookup() {
    return new ScopedLookup(visible, plan.referenceKeys);
  }

  /** Finds the model within the caller's scope, and keeps other writers from it. */
  public T find(String id) {
    T model = visible.lock(resource, id);
    unit.beforeChanging(model);
    return model;
  }

  /** Halts unless the model, which is locked, is as it was when the version was taken. */
  public void requireVersion(T model, String version) {
    if (plan.action == Action.CREATE
        || !new ResourceState<>(resource, model, visible).whole().equals(version)) {
      throw Halt.fail(FailureKind.STALE, GuardedFill.HAS_CHANGED).withCode(GuardedFill.OLD_VERSION);
    }
  }

  public T newModel(Context context) {
    T model = requireNonNull(resource.endpoint.factory()).apply(context);
    unit.beforeCreating(model.getClass());
    return model;
  }

  /** Gives a new model the id that its client brought, unless another model has it. */
  public void assignId(T model, String idText) {
    Optional<Object> key =
        resource.type.parseId(idText).filter(unused -> resource.type.allowsClientIds());
    if (key.isEmpty() || NOT_IN_A_PATH.contains(idText)) {
      throw idError(FailureKind.FORBIDDEN, "A client cannot give '" + resource.type + "' this id.");
    }
    if (!unit.broughtIds.take(resource, key.get())) {
      throw idError(FailureKind.CONFLICT, "The id " + quote(idText) + " is taken.");
    }
    plan.id.set(model, key.get());
  }

  /** Returns the model's form with the input in it, ready to be validated. */
  public <F> Form<T, F> fill(Contract<T, F> contract, T model, Params input, Context context) {

    boolean creates = plan.action == Action.CREATE;
    claims =
        plan.hasUniqueKeys
            ? new UniqueClaims(creates, creates && lateFailure != null, unit::flush)
            : null;
    Context own = claims == null ? context : context.with(UniqueClaims.class, claims);
    Form<T, F> filled = contract.form(model, unread == null ? own : unread.in(own));
    new GuardedFill<>(plan, visible, stores, model, input, unread).fill(filled);
    if (unread != null && unread.areSeenBy(filled)) {
      unread = null;
      return fill(contract, model, requireNonNull(withWholeLists).get(), context);
    }

    params = input;
    form = filled;
    return filled;
  }

  /** Authorizes the other rows that a valid form reaches, then writes it and its links. */
  public T sync(Form<T, ?> valid, Class<?> formClass) {
    // A patch may have put a form of another shape here.
    boolean known = valid.equals(form) || formClass.isInstance(valid.value());
    List<PlacedForm> forms =
        PlacedForm.all(valid, plan.fieldsOf(valid, known, stores), stores, unread);
    form = known ? valid : null;
    edited = !known || valid.changed();
    others.ofForms(forms);
    for (ContractField field : forms.get(0).changed) {
      if (!field.properties().isEmpty()) {
        changed.add(field.properties().get(0));
      }
    }
    ChangedLinks noted = new ChangedLinks(forms, stores);
    links = noted;
    T model = valid.sync();
    if (unread != null) {
      unread.afterSync();
    }
    others.ofSynced();
    try {
      noted.store(lateFailure == null ? null : unit.links);
    } catch (Halt refusal) {
      throw located(refusal);
    }
    return model;
  }

  /** Stores the model, unless it may wait, and returns it with its id. */
  public T save(T model) {
    Object id = resource.type.id(model);
    if (id != null
        && (plan.action == Action.CREATE || changed.contains(plan.id.name()))
        && NOT_IN_A_PATH.contains(resource.type.formatId(id))) {
      throw refused(idError(FailureKind.INVALID, "A URL cannot end in this id."));
    } else if (!plan.transactional) {
      // Nothing would undo the save, so the policy is asked before it.
      results.requireOfUnstored(resource, plan.action, model);
    }
    T stored;
    try {
      stored = form == null ? repository.save(model) : repository.stage(model);
      if (links != null) {
        links.stageNewRows();
      }
    } catch (Halt refusal) {
      throw located(refusal);
    }
    if (resource.type.id(stored) == null) {
      throw idError(FailureKind.INVALID, "A resource of '" + resource.type + "' needs an id.");
    }
    saved = stored;
    byForm = form != null;
    forgetWhatChanged(stored);
    unit.add(this);
    // Rows that wait are updated in any order, but a unique value must be freed before it is taken.
    boolean mayFree = plan.action == Action.UPDATE && !Collections.disjoint(changed, plan.unique);
    if (lateFailure == null || mayFree || rules.reachesFurther || !rules.written.isEmpty()) {
      unit.flush();
    } else {
      unit.letWait();
    }
    return stored;
  }

  /** Authorizes the other rows that go with the model, and deletes it. */
  public void delete(T model) {
    others.ofDelete(repository, model);
    try {
      repository.delete(model);
    } catch (Halt refusal) {
      throw located(refusal);
    }
    visible.forgetAll();
  }

  /** Ends a write whose operation the application has changed, and which may have done anything. */
  public void endPatched(Optional<T> result) {
    visible.forgetAll();
    unit.broughtIds.forget();
    if (saved != null && resource.mapping != null) {
      // A later step may have changed the model again, and the answer shows what is stored.
      try {
        repository.flush(List.of(new Repository.Staged<>(saved, false, Set.of())));
      } catch (Halt refusal) {
        throw refused(refusal);
      }
    }
    if (plan.action != Action.DELETE) {
      result.ifPresent(model -> results.requireOfStored(resource, plan.action, model));
    }
  }

  Repository.Staged<T> staged() {
    return new Repository.Staged<>(
        requireNonNull(saved), plan.action == Action.CREATE, byForm ? changed : Set.of());
  }

  /** Asks the policies about the rows as they are now stored. */
  void confirm() {
    try {
      if (plan.transactional) {
        results.requireOfStored(resource, plan.action, requireNonNull(saved));
      }
      rules.written.forEach(this::confirm);
    } catch (Halt refusal) {
      throw refused(refusal);
    }
  }

  /** Returns a refusal of the store or a policy as a failure of this write. */
  Halt refused(Halt refusal) {
    return lateFailure == null
        ? located(refusal)
        : lateFailure.apply(inDocument.apply(located(refusal)));
  }

  private Halt located(Halt refusal) {
    return new StoreErrors(plan, params, form, claims, visible.context).located(refusal);
  }

  private <R> void confirm(RowRules.Written<R> other) {
    if (other.action() == Action.CREATE && resource.mapping == null) {
      // Such a store keeps a new part inside its model, where no query finds it.
      results.requireOfUnstored(other.resource(), other.action(), other.model());
    } else {
      results.requireOfStored(other.resource(), other.action(), other.model());
    }
  }

  private void forgetWhatChanged(T stored) {
    if (rules.reachesFurther || plan.patched) {
      visible.forgetAll();
    }
    rules.written.forEach(other -> visible.changed(other.model()));
    if (plan.action == Action.CREATE) {
      visible.created(resource, stored);
    } else if (edited) {
      visible.changed(stored);
    }
  }

  private Halt idError(FailureKind kind, String reason) {
    Halt halt = Halt.fail(kind, reason);
    return halt.withErrors(
        Errors.of(
            FormError.of(FieldPath.of(resource.type.idName()), halt.code(), reason, Map.of())));
  }
}
