package dev.formwork.endpoints.internal.writing;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.forms.Errors;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.representers.jsonapi.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Fills a write's form, whether the params come from a document, a page or code. It refuses an old
 * version and a field that the caller may not write, and keeps the members that are hidden from
 * them.
 */
record GuardedFill<T>(
    WritePlan<T> plan,
    VisibleModels visible,
    PartStores stores,
    T model,
    Params params,
    @Nullable UnreadLists<T> unread) {
  static final String READ_ONLY = "read_only";
  static final String OLD_VERSION = "old_version";
  static final String HAS_CHANGED = "The resource has changed since that version. Fetch it again.";

  void fill(Form<T, ?> form) {
    Map<ContractField, List<Object>> linked = new LinkedHashMap<>();
    for (ContractField field : plan.fields) {
      if (field.info.acceptsInput()
          && field.info.readable()
          && (field.keyName() != null || heldByKey(field) != null)) {
        linked.put(field, ContractField.items(form.get(field.name())));
      }
    }
    // Setting a field would drop its type error, and such a form is not written anyway.
    if (form.fill(params).errors().isEmpty()) {
      linked.forEach((field, before) -> keepMembers(form, field, before, sentItems(field)));
      List<ContractField> fields = plan.fieldsOf(form, true, stores);
      for (PlacedForm placed : PlacedForm.all(form, fields, stores, unread)) {
        for (ContractField field : placed.changed) {
          if (field.keyName() != null && field.info.readable() && !linked.containsKey(field)) {
            keepMembers(placed.form, field);
          }
        }
      }
      refuseOldVersion(form, fields);
      refuseRestricted(form, fields);
      linked.forEach((field, before) -> refuseUnknownKeys(form, field, before));
    }
  }

  private void keepMembers(Form<?, ?> form, ContractField field) {
    List<Object> before = field.members(form.model()).stream().map(field::keyOf).toList();
    keepMembers(form, field, before, form.field(field.name()).texts());
  }

  /** Returns a list's items as they came, repeats included; null if the params lack it. */
  private @Nullable List<?> sentItems(ContractField field) {
    String name = field.info.list() ? plan.nameIn(params, field) : null;
    return name != null && params.has(name) ? ContractField.items(params.at(name).value()) : null;
  }

  private void keepMembers(
      Form<?, ?> form, ContractField field, List<Object> before, @Nullable List<?> raw) {
    if (!form.sent(field.name())) {
      return;
    }
    List<Object> sent = ContractField.items(form.get(field.name()));
    if (!field.info.list()) {
      // A caller who was shown null for a hidden target changes nothing by sending that back.
      if (sent.isEmpty() && !hidden(form, field, before).isEmpty()) {
        form.set(field.name(), before.get(0));
      }
      return;
    }
    Set<Object> leaving = new HashSet<>(before);
    sent.forEach(leaving::remove);
    List<Object> members =
        MemberLists.keepingHidden(
            before, withRepeats(raw, sent, before), hidden(form, field, leaving)::contains);
    StoredProperty stored = field.stored();
    if (stored != null && !hasPositions(stored)) {
      members = MemberLists.inFormerOrder(before, members);
    } else if (!field.is(Trait.REPEATS)) {
      members = MemberLists.withoutNewRepeats(before, members);
    }
    if (!members.equals(sent)) {
      form.set(field.name(), members);
    }
  }

  static boolean hasPositions(StoredProperty stored) {
    return stored.is(Trait.ORDERED) && stored.order().isEmpty();
  }

  // The form has dropped repeated ids, and kept the first of each.
  private static List<Object> withRepeats(
      @Nullable List<?> raw, List<Object> sent, List<Object> before) {
    if (raw == null) {
      return before.stream().distinct().toList().equals(sent) ? before : sent;
    }
    Map<Object, Integer> places = new HashMap<>();
    raw.forEach(item -> places.putIfAbsent(item, places.size()));
    if (raw.size() > sent.size() && places.size() == sent.size()) {
      return raw.stream().map(item -> sent.get(requireNonNull(places.get(item)))).toList();
    }
    return sent;
  }

  /** Returns those of a field's ids whose models do not exist for the caller. */
  private Set<Object> hidden(Form<?, ?> form, ContractField field, Collection<Object> ids) {
    if (ids.isEmpty()) {
      return Set.of();
    }
    GuardedResource<?> target = heldByKey(field);
    Set<Object> hidden = new HashSet<>(ids);
    if (target == null) {
      List<Object> window = unread == null ? null : unread.window(form.model(), field);
      List<Object> models =
          (window != null ? window : field.members(form.model()))
              .stream().filter(one -> hidden.contains(field.keyOf(one))).toList();
      return visible.hiddenAmong(field.info.reference().orElseThrow(), models).stream()
          .map(field::keyOf)
          .collect(Collectors.toSet());
    }
    Map<Object, Object> byId = new HashMap<>();
    for (Object id : ids) {
      Optional<Object> typed =
          target.type.idType().isInstance(id)
              ? Optional.of(id)
              : target.type.parseId(id.toString());
      typed.ifPresent(key -> byId.put(key, id));
    }
    visible
        .byId(target, byId.keySet(), false)
        .keySet()
        .forEach(key -> hidden.remove(byId.get(key)));
    return hidden;
  }

  /** Returns the target of a relationship for which the model holds ids alone, or else null. */
  private @Nullable GuardedResource<?> heldByKey(ContractField field) {
    Field declared = plan.declared(field);
    return declared != null
            && declared.isRelationship()
            && !declared.hasGetter()
            && field.keyName() == null
        ? visible.registry.get(declared.targets().get(0))
        : null;
  }

  private void refuseOldVersion(Form<T, ?> form, List<ContractField> fields) {
    for (ContractField field : fields) {
      String name = field.name();
      if (plan.action == Action.UPDATE
          && field.isDirect()
          && field.is(Trait.VERSION)
          && form.sent(name)
          && form.changed(name)) {
        throw Halt.fail(FailureKind.CONFLICT, HAS_CHANGED)
            .withCode(OLD_VERSION)
            .withErrors(Errors.of(error(field, OLD_VERSION, HAS_CHANGED)));
      }
    }
  }

  private void refuseRestricted(Form<T, ?> form, List<ContractField> fields) {
    List<FormError> errors = new ArrayList<>();
    for (ContractField field : fields) {
      if (form.sent(field.name()) && !plan.allowsField(field, model, visible.context)) {
        // A hidden value is never compared, or a caller could guess at it.
        Field declared = plan.declared(field);
        if (form.changed(field.name())
            || (declared != null && !declared.isShown(model, visible.context))) {
          errors.add(error(field, READ_ONLY, "is read-only"));
        }
      }
    }
    if (!errors.isEmpty()) {
      throw Halt.fail(FailureKind.FORBIDDEN, "You may not change this field.")
          .withErrors(Errors.of(errors));
    }
  }

  // The form looks up references itself, but takes a foreign key for a plain value.
  private void refuseUnknownKeys(Form<T, ?> form, ContractField field, List<Object> before) {
    if (heldByKey(field) != null && form.sent(field.name())) {
      Set<Object> added = new HashSet<>(ContractField.items(form.get(field.name())));
      before.forEach(added::remove);
      if (!hidden(form, field, added).isEmpty()) {
        throw Halt.invalid(form.addError(error(field, FormError.NOT_FOUND, "does not exist")));
      }
    }
  }

  private FormError error(ContractField field, String code, String message) {
    return params.locate(FormError.of(plan.nameIn(params, field), code, message));
  }
}
