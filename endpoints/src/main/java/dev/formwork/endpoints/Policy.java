package dev.formwork.endpoints;

import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.operations.finder.Condition;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.properties.GetterReference;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Who may see and change the models of one resource. A model outside the caller's scope does not
 * exist for them, on any route. A write needs a rule: an endpoint that has none fails to build.
 * Immutable and thread-safe.
 *
 * @param <T> the model
 */
public final class Policy<T> {
  /** A kind of write. Changing a relationship is an update of its owner. */
  public enum Action {
    /** Creating; the rule sees the new model before any input has reached it. */
    CREATE,
    /** Updating; the rule sees the model as it is stored. */
    UPDATE,
    /** Deleting. */
    DELETE
  }

  final AccessRules<T> rules;

  private <C> Policy(Builder<T, C> builder) {
    Class<C> caller = builder.callerType;
    Function<Optional<C>, Condition<T>> visible = builder.scope;
    rules =
        new AccessRules<>(
            caller,
            visible == null ? null : context -> visible.apply(context.find(caller)),
            builder.readersSignIn,
            Map.copyOf(builder.rules),
            Set.copyOf(builder.open),
            Map.copyOf(builder.results),
            Set.copyOf(builder.confined),
            Map.copyOf(builder.fields));
  }

  /**
   * Starts a policy under which everyone sees every model and nobody may write.
   *
   * @param caller the class under which a request's {@link Context} holds whoever is signed in
   */
  public static <T, C> Builder<T, C> builder(Class<T> model, Class<C> caller) {
    Objects.requireNonNull(model, "model");
    return new Builder<>(Objects.requireNonNull(caller, "caller"));
  }

  /** Returns the policy under which everyone may see and do everything, signed in or not. */
  public static <T> Policy<T> allowEveryone() {
    return new Builder<T, Object>(Object.class).allowEveryone(Action.values()).build();
  }

  static <T> Policy<T> readOnly() {
    return new Builder<T, Object>(Object.class).build();
  }

  /** Returns the condition that the models which exist for this caller meet. */
  public Condition<T> scope(Context context) {
    return rules.scope(context);
  }

  /** Tells whether the caller may do this to the model, for instance to show an edit button. */
  public boolean allows(Action action, T model, Context context) {
    return rules.allows(action, model, context);
  }

  /**
   * Builds a {@link Policy}. A later rule for an action replaces an earlier one.
   *
   * @param <T> the model
   * @param <C> the caller
   */
  public static final class Builder<T, C> {
    private final Class<C> callerType;
    private final Map<Action, BiPredicate<Context, T>> rules = new EnumMap<>(Action.class);
    private final Set<Action> open = EnumSet.noneOf(Action.class);
    private final Map<Action, BiPredicate<Context, T>> results = new EnumMap<>(Action.class);
    private final Set<Action> confined = EnumSet.noneOf(Action.class);
    private final Map<String, BiPredicate<Context, T>> fields = new HashMap<>();
    private @Nullable Function<Optional<C>, Condition<T>> scope;
    private boolean readersSignIn;

    private Builder(Class<C> callerType) {
      this.callerType = callerType;
    }

    /** Limits the models that exist for a caller, who is empty if nobody is signed in. */
    public Builder<T, C> scope(Function<Optional<C>, Condition<T>> scope) {
      this.scope = Objects.requireNonNull(scope, "scope");
      return this;
    }

    /**
     * Lets only signed-in callers read. Others get a 401 from the resource's own routes, and by any
     * other path no model exists for them. It comes on top of a {@link #scope}.
     */
    public Builder<T, C> requireSignInToRead() {
      readersSignIn = true;
      return this;
    }

    /** Allows actions to signed-in callers who meet the rule. Others get a 401 or a 403. */
    public Builder<T, C> allow(BiPredicate<C, T> rule, Action... actions) {
      Objects.requireNonNull(rule, "rule");
      Class<C> caller = callerType;
      for (Action action : atLeastOne(actions)) {
        rules.put(action, (context, model) -> rule.test(context.get(caller), model));
        open.remove(action);
      }
      return this;
    }

    /** Allows actions to every caller who is signed in. */
    public Builder<T, C> allowSignedIn(Action... actions) {
      return allow((caller, model) -> true, actions);
    }

    /** Allows actions to everyone, signed in or not. */
    public Builder<T, C> allowEveryone(Action... actions) {
      for (Action action : atLeastOne(actions)) {
        rules.put(action, (context, model) -> true);
        open.add(action);
      }
      return this;
    }

    /**
     * Refuses these writes with a 403 unless the model, as it would be stored, meets the rule. It
     * comes on top of {@link #allow}, and a caller who is not signed in never meets it.
     *
     * @throws IllegalArgumentException for {@code DELETE}, which has no result
     */
    public Builder<T, C> requireResult(BiPredicate<C, T> rule, Action... actions) {
      BiPredicate<Context, T> test = ofSignedIn(rule);
      withResults(actions).forEach(action -> results.put(action, test));
      return this;
    }

    /**
     * Refuses these writes with a 403 if the model would end up outside the caller's scope.
     *
     * @throws IllegalArgumentException for {@code DELETE}, which has no result
     */
    public Builder<T, C> keepInScope(Action... actions) {
      confined.addAll(withResults(actions));
      return this;
    }

    /**
     * Lets only signed-in callers who meet the rule change a property. For others it is read-only.
     * The rule sees the model as that of the action does.
     */
    public Builder<T, C> restrictField(Getter<? super T, ?> property, BiPredicate<C, T> rule) {
      return restrictField(GetterReference.of(property).name(), rule);
    }

    /** Does the same for a contract's field by its name, such as one that has no getter. */
    public Builder<T, C> restrictField(String name, BiPredicate<C, T> rule) {
      fields.put(Objects.requireNonNull(name, "name"), ofSignedIn(rule));
      return this;
    }

    /** Returns the policy. */
    public Policy<T> build() {
      return new Policy<>(this);
    }

    private BiPredicate<Context, T> ofSignedIn(BiPredicate<C, T> rule) {
      Objects.requireNonNull(rule, "rule");
      Class<C> caller = callerType;
      return (context, model) ->
          context.find(caller).filter(who -> rule.test(who, model)).isPresent();
    }

    private static List<Action> withResults(Action[] actions) {
      List<Action> all = List.of(actions);
      if (all.isEmpty() || all.contains(Action.DELETE)) {
        throw new IllegalArgumentException(
            "Name Action.CREATE, Action.UPDATE or both: only they have a result");
      }
      return all;
    }

    private static Action[] atLeastOne(Action[] actions) {
      if (actions.length == 0) {
        throw new IllegalArgumentException("Name the actions to allow, such as Action.UPDATE");
      }
      return actions;
    }
  }
}
