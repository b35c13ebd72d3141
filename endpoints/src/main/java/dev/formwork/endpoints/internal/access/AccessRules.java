package dev.formwork.endpoints.internal.access;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.operations.finder.Condition;
import dev.formwork.twins.common.Context;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a policy says, over a request's context.
 *
 * @param visible the scope; null if everyone sees every model
 * @param readersSignIn whether no model exists for a caller who is not signed in
 * @param open the actions that need nobody to be signed in
 * @param results what a model must meet once it is written
 * @param confined the actions after which a model must be within the scope
 * @param fields who may write a field, by its name in Java or its model property's
 */
public record AccessRules<T>(
    Class<?> callerType,
    @Nullable Function<Context, Condition<T>> visible,
    boolean readersSignIn,
    Map<Action, BiPredicate<Context, T>> rules,
    Set<Action> open,
    Map<Action, BiPredicate<Context, T>> results,
    Set<Action> confined,
    Map<String, BiPredicate<Context, T>> fields) {

  public static String verb(Action action) {
    return action.name().toLowerCase(Locale.ROOT);
  }

  public Condition<T> scope(Context context) {
    return needsSignInToRead(context) ? Condition.never() : declaredScope(context);
  }

  public Condition<T> declaredScope(Context context) {
    return visible == null ? Condition.always() : visible.apply(context);
  }

  public boolean allows(Action action, T model, Context context) {
    BiPredicate<Context, T> rule = rules.get(action);
    return rule != null && !needsSignIn(action, context) && rule.test(context, model);
  }

  public boolean allowsResult(Action action, T model, Context context) {
    BiPredicate<Context, T> rule = results.get(action);
    return rule == null || rule.test(context, model);
  }

  public boolean allowsField(String name, T model, Context context) {
    BiPredicate<Context, T> rule = fields.get(name);
    return rule == null || rule.test(context, model);
  }

  public boolean hasScope() {
    return visible != null;
  }

  public boolean declares(Action action) {
    return rules.containsKey(action);
  }

  public boolean needsSignInToRead(Context context) {
    return readersSignIn && context.find(callerType).isEmpty();
  }

  public boolean needsSignIn(Action action, Context context) {
    return !open.contains(action) && context.find(callerType).isEmpty();
  }

  /** Tells whether the state in which the action leaves a model may be refused. */
  public boolean judgesResult(Action action) {
    return results.containsKey(action) || confined.contains(action);
  }
}
