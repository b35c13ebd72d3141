package dev.formwork.forms;

import static dev.formwork.forms.internal.plan.FieldSpec.erased;

import dev.formwork.forms.internal.messages.CheckPhase;
import dev.formwork.forms.internal.messages.Problem;
import dev.formwork.forms.internal.plan.ContractSpec;
import dev.formwork.forms.internal.plan.GroupSpec;
import dev.formwork.forms.internal.plan.GroupSpec.KeyDemand;
import dev.formwork.forms.internal.plan.GroupSpec.Sight;
import dev.formwork.forms.internal.plan.RuleScope;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.GetterReference;
import jakarta.validation.groups.Default;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The rules of one context, or of a group in it. A field's checks are skipped once it has failed on
 * type, presence or content, and while it is optional and not present. A message is plain text, or
 * a key of {@code ValidationMessages} in braces, which is then the error's code too. Valid only
 * inside the builder call that hands it out.
 *
 * @param <F> the form's record
 */
public final class Rules<F> {
  private final ContractSpec definition;
  private final GroupSpec group;

  Rules(ContractSpec definition, GroupSpec group) {
    this.definition = definition;
    this.group = group;
  }

  /** Demands that a key is present, if only with null. */
  public Rules<F> required(Getter<? super F, ?> field) {
    return required(field, Content.ANY);
  }

  /** Demands that a key is present, with some content. */
  public Rules<F> required(Getter<? super F, ?> field, Content content) {
    return required(name(field), content);
  }

  /** Demands that a key is present, with some content. */
  public Rules<F> required(String field, Content content) {
    return demand(field, true, content);
  }

  /** Skips every rule and annotation of this context for a key that is not present. */
  public Rules<F> optional(Getter<? super F, ?> field) {
    return optional(field, Content.ANY);
  }

  /** Makes a key optional, and demands some content where it is present. */
  public Rules<F> optional(Getter<? super F, ?> field, Content content) {
    return optional(name(field), content);
  }

  /** Makes a key optional, and demands some content where it is present. */
  public Rules<F> optional(String field, Content content) {
    return demand(field, false, content);
  }

  /** Reports an error on a field unless the record passes a test. */
  public Rules<F> check(Getter<? super F, ?> field, Predicate<? super F> test, String message) {
    Objects.requireNonNull(test, "test");
    return check(field, (value, context) -> test.test(value), message);
  }

  /** Reports an error on a field unless the record passes a test that also sees the context. */
  public Rules<F> check(
      Getter<? super F, ?> field, BiPredicate<? super F, Context> test, String message) {
    return test(name(field), test, message, CheckPhase.CHECK, Sight.RECORD);
  }

  /** Reports an error on a field unless its value is null or passes a test. */
  public <V extends @Nullable Object> Rules<F> checkValue(
      Getter<? super F, V> field, Predicate<? super V> test, String message) {
    Objects.requireNonNull(test, "test");
    return test(
        name(field),
        (f, context) -> field.apply(f) == null || test.test(field.apply(f)),
        message,
        CheckPhase.CHECK,
        Sight.VALUE);
  }

  /** Gives a warning, which leaves the form valid, unless the record passes a test. */
  public Rules<F> warn(Getter<? super F, ?> field, Predicate<? super F> test, String message) {
    Objects.requireNonNull(test, "test");
    return test(
        name(field),
        (value, context) -> test.test(value),
        message,
        CheckPhase.WARNING,
        Sight.RECORD);
  }

  /** Adds a rule about a field that reports for itself, on any path. */
  public Rules<F> rule(Getter<? super F, ?> field, Consumer<Check<F>> rule) {
    return rule(name(field), rule);
  }

  /** Adds a rule about a field that reports for itself, on any path. */
  public Rules<F> rule(String field, Consumer<Check<F>> rule) {
    return rule(field, rule, null, Sight.FORM);
  }

  /**
   * Adds a rule about the whole form. It is skipped if any of the form's fields has a type error.
   */
  public Rules<F> rule(Consumer<Check<F>> rule) {
    group.rules.add(new GroupSpec.Rule(null, body(rule), null, Sight.FORM));
    return this;
  }

  /**
   * Runs the constraint annotations of some Jakarta groups here. Without arguments, this moves the
   * default group out of the object context. In the input context, they apply to sent keys only.
   */
  public Rules<F> annotations(Class<?>... groups) {
    group.annotations.addAll(jakartaGroups(groups));
    return this;
  }

  /**
   * Checks each field that is synced against the Jakarta constraints of the model's property, in
   * these groups or else the default one. Of nested forms and rows it judges only whether and how
   * many there are. The constraints of the model's class as a whole do not run. Without arguments,
   * this moves what {@link Contract.Builder#modelConstraints} checks out of the object context.
   */
  public Rules<F> modelAnnotations(Class<?>... groups) {
    group.modelAnnotations.addAll(jakartaGroups(groups));
    return this;
  }

  /** Adds rules that run only while the record passes a test. */
  public Rules<F> when(Predicate<? super F> test, Consumer<Rules<F>> rules) {
    Objects.requireNonNull(test, "test");
    return group(
        "when " + definition.groups.size(),
        inner -> rules.accept(inner.onlyIf(check -> test.test(check.value()))));
  }

  /**
   * Adds a named group, or extends the one of that name. Groups run in the order of declaration,
   * after the contexts' own, which are named {@code input} and {@code object}.
   */
  public Rules<F> group(String name, Consumer<Rules<F>> rules) {
    if (definition.groups.stream().noneMatch(other -> other.name.equals(name))) {
      definition.groups.add(new GroupSpec(name, group.input, group.name));
    }
    GroupSpec named = definition.group(name);
    if (named.input != group.input) {
      throw new DefinitionException("The group '" + name + "' belongs to the other context.");
    }
    rules.accept(new Rules<>(definition, named));
    return this;
  }

  /** Runs this group only if an earlier one has run and passed. */
  public Rules<F> onlyIfPassed(String earlier) {
    ownGroup().needs.add(definition.group(earlier).name);
    return this;
  }

  /** Runs this group only if a test of the form and the results so far passes. */
  public Rules<F> onlyIf(Predicate<Check<F>> test) {
    Objects.requireNonNull(test, "test");
    ownGroup().conditions.add((scope, record) -> test.test(new Check<F>(scope, erased(record))));
    return this;
  }

  /** Moves this group to just after another one, whatever that one's result. */
  public Rules<F> after(String other) {
    GroupSpec anchor = definition.group(other);
    if (anchor != ownGroup()) {
      definition.groups.remove(group);
      definition.groups.add(definition.groups.indexOf(anchor) + 1, group);
    }
    return this;
  }

  private GroupSpec ownGroup() {
    if (group.parent == null) {
      throw new DefinitionException(
          "The rules of a context always run, and run first. Put these in a group(...).");
    }
    return group;
  }

  private Rules<F> demand(String field, boolean required, Content content) {
    Objects.requireNonNull(content, "content");
    group.demands.put(
        definition.field(field).slot.name,
        new KeyDemand(required, !required, content == Content.FILLED));
    return this;
  }

  private Rules<F> test(
      String field,
      BiPredicate<? super F, Context> test,
      String message,
      CheckPhase stage,
      Sight sight) {
    Objects.requireNonNull(test, "test");
    Problem problem = Problem.ofMessage(message);
    List<Object> path = List.of(field);
    return rule(
        field,
        check -> {
          if (!test.test(check.value(), check.context())) {
            check.report(path, stage, problem);
          }
        },
        stage == CheckPhase.CHECK ? problem : null,
        sight);
  }

  private Rules<F> rule(
      String field, Consumer<Check<F>> rule, @Nullable Problem hint, Sight sight) {
    group.rules.add(new GroupSpec.Rule(definition.field(field).slot.name, body(rule), hint, sight));
    return this;
  }

  private static <F> BiConsumer<RuleScope, Object> body(Consumer<Check<F>> rule) {
    Objects.requireNonNull(rule, "rule");
    return (scope, record) -> rule.accept(new Check<F>(scope, erased(record)));
  }

  private static String name(Getter<?, ?> field) {
    return GetterReference.of(field).name();
  }

  private static List<Class<?>> jakartaGroups(Class<?>[] named) {
    for (Class<?> jakartaGroup : named) {
      if (!jakartaGroup.isInterface()) {
        throw new DefinitionException(jakartaGroup.getSimpleName() + " is not a group interface.");
      }
    }
    return named.length == 0 ? List.of(Default.class) : List.of(named);
  }
}
