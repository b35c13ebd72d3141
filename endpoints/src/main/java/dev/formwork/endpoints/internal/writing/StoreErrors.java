package dev.formwork.endpoints.internal.writing;

import dev.formwork.forms.Errors;
import dev.formwork.forms.FieldPath;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.forms.internal.store.UniqueClaims;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves the errors of a store, which name a model's properties, to the fields that were sent. */
record StoreErrors(
    WritePlan<?> plan,
    Params params,
    @Nullable Form<?, ?> form,
    @Nullable UniqueClaims claims,
    Context context) {
  /** Returns the refusal of a part, with its errors at the part's place in the root's model. */
  static Halt under(List<Object> path, Halt refusal) {
    return path.isEmpty()
        ? refusal
        : refusal.withErrors(
            Errors.of(
                refusal.errors().list().stream()
                    .map(
                        error ->
                            FormError.of(
                                new FieldPath(
                                    Stream.concat(path.stream(), error.path().steps().stream())
                                        .toList()),
                                error.code(),
                                error.message(),
                                error.arguments()))
                    .toList()));
  }

  Halt located(Halt refusal) {
    if (form != null
        && claims != null
        && refusal.kind() == FailureKind.CONFLICT
        && lostRace(refusal, claims)) {
      Throwable cause = refusal.getCause();
      return cause == null ? Halt.invalid(form) : Halt.invalid(form).withCause(cause);
    }
    return refusal.errors().isEmpty()
        ? refusal
        : refusal.withErrors(
            Errors.of(refusal.errors().list().stream().map(this::located).toList()));
  }

  /** Gives each unique field that the store refused the error that its check would have given. */
  private static boolean lostRace(Halt refusal, UniqueClaims claims) {
    boolean lost = false;
    for (FormError error : refusal.errors().list()) {
      // Only a database's refusal may stop at a list; the repository's own are about the list.
      lost |= claims.rejectAt(error.path().steps(), refusal.getCause() != null);
    }
    return lost;
  }

  private FormError located(FormError error) {
    List<Object> inModel = error.path().steps();
    List<Object> inForm = inForm(plan.fields, inModel);
    FieldPath path = new FieldPath(inForm != null ? inForm : inResource(inModel));
    String message = context.find(Locale.class).map(error::message).orElseGet(error::message);
    FormError moved =
        params.locate(
            path.equals(error.path())
                ? error
                : FormError.of(path, error.code(), message, error.arguments()));
    if (form != null && inForm != null) {
      form.addError(moved); // So that a page can show it beside its input.
    }
    return moved;
  }

  /** Returns the path of the field that writes a property; null if none does. */
  private @Nullable List<Object> inForm(List<ContractField> fields, List<Object> steps) {
    for (ContractField field : fields) {
      List<String> properties = field.properties();
      int next = properties.size();
      if (next > 0 && next <= steps.size() && steps.subList(0, next).equals(properties)) {
        List<Object> path =
            new ArrayList<>(
                List.of(
                    plan.fields.contains(field)
                        ? plan.nameIn(params, field)
                        : field.info.inputName()));
        if (next < steps.size() && steps.get(next) instanceof Integer) {
          path.add(steps.get(next++));
        }
        List<Object> rest = steps.subList(next, steps.size());
        path.addAll(
            field.children.isEmpty() && field.keyName() == null
                ? rest
                : Objects.requireNonNullElse(inForm(field.children, rest), List.of()));
        return path;
      }
    }
    return null;
  }

  // A property that documents do not have is the application's secret, and is not named.
  private List<Object> inResource(List<Object> steps) {
    if (steps.isEmpty() || steps.get(0).equals(plan.id.name())) {
      return steps.stream().limit(1).toList();
    }
    return plan.resource.type.fields().stream()
        .filter(field -> field.modelProperty().filter(steps.get(0)::equals).isPresent())
        .<Object>map(Field::name)
        .limit(1)
        .toList();
  }
}
