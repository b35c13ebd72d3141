package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.store.ModelStore;
import dev.formwork.forms.internal.types.FormShape;
import dev.formwork.forms.internal.types.Subtypes;
import dev.formwork.twins.internal.mapping.SlotSpec;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compiles one contract, and those that it nests: its own for classes that have none, and others'
 * once more where it has settings to pass on.
 */
public final class PlanCompiler {
  /** All that a plan is made from. */
  record Recipe(ContractSpec declared, InheritedSettings settings, boolean embedded) {}

  private final Map<Recipe, PlanSource> declaredPlans;
  private final Map<List<Object>, PlanSource> inlinePlans;
  private final InheritedSettings settings;
  final ContractSpec spec;
  final Recipe recipe;

  private PlanCompiler(
      Recipe recipe,
      Map<Recipe, PlanSource> declaredPlans,
      Map<List<Object>, PlanSource> inlinePlans) {
    this.recipe = recipe;
    this.spec = recipe.settings.applyTo(recipe.declared);
    this.settings = recipe.settings.within(spec);
    this.declaredPlans = declaredPlans;
    this.inlinePlans = inlinePlans;
  }

  private PlanCompiler(PlanCompiler whole, InheritedSettings settings) {
    this.recipe = whole.recipe;
    this.spec = whole.spec;
    this.settings = settings;
    this.declaredPlans = whole.declaredPlans;
    this.inlinePlans = whole.inlinePlans;
  }

  /** Checks and compiles a definition, which it keeps. */
  public static ContractPlan compile(ContractSpec declared) {
    return compile(new Recipe(declared, InheritedSettings.NONE.within(declared), false));
  }

  static ContractPlan compile(Recipe recipe) {
    return declared(recipe, new HashMap<>()).plan();
  }

  /** Returns the compiler of the contracts that one field holds. */
  PlanCompiler below(SlotSpec field) {
    return settings.store() == null
        ? this
        : new PlanCompiler(this, settings.below(spec.model, field.steps()));
  }

  /** Returns the store of this contract's model, if it is bound to one. */
  @Nullable ModelStore store() {
    ModelStore store = settings.store();
    return store == null ? null : store.of(spec.model);
  }

  /** Returns the contract that a field was given, under this one's settings. */
  PlanSource given(PlanSource child, boolean embedded) {
    if (!child.isDeferred()) {
      return adapted(child.plan(), embedded);
    }
    return new PlanSource(() -> adapted(child.plan(), embedded));
  }

  /** Returns the contract that was registered for a class, if any. */
  @Nullable PlanSource registered(Class<?> form) {
    return settings.contracts().get(form);
  }

  /** Tells whether the application has a say in the contracts for nested classes. */
  boolean customizes() {
    return !settings.mixins().isEmpty() || !settings.contracts().isEmpty();
  }

  /** Returns the contract for a class that has none by its field. */
  PlanSource inline(
      Type model, FormShape shape, @Nullable Subtypes subtypes, boolean bare, boolean embedded) {
    PlanSource registered = registered(shape.raw());
    if (registered != null) {
      return given(registered, embedded);
    }
    List<Object> key =
        Arrays.asList(model, shape.type(), subtypes, bare, embedded, settings.store());
    return once(
        inlinePlans,
        key,
        () -> {
          ContractSpec child = spec.inline(model, shape, bare);
          child.subtypes = subtypes;
          return new ContractPlan(
              new PlanCompiler(new Recipe(child, settings, embedded), declaredPlans, inlinePlans));
        });
  }

  private PlanSource adapted(ContractPlan child, boolean embedded) {
    Recipe wanted =
        new Recipe(child.recipe.declared, settings.within(child.recipe.declared), embedded);
    return wanted.equals(child.recipe) ? new PlanSource(child) : declared(wanted, declaredPlans);
  }

  // A deferred contract gets here when a request first needs it.
  private static PlanSource declared(Recipe recipe, Map<Recipe, PlanSource> plans) {
    synchronized (plans) {
      return once(
          plans, recipe, () -> new ContractPlan(new PlanCompiler(recipe, plans, new HashMap<>())));
    }
  }

  private static <K> PlanSource once(
      Map<K, PlanSource> plans, K key, Supplier<ContractPlan> compiler) {
    if (!plans.containsKey(key)) {
      Set<K> before = new HashSet<>(plans.keySet());
      AtomicReference<PlanSource> finished = new AtomicReference<>();
      // The class may contain itself, and then finds this stand-in.
      plans.put(key, new PlanSource(() -> Objects.requireNonNull(finished.get())));
      try {
        finished.set(new PlanSource(compiler.get()));
      } catch (RuntimeException refused) {
        plans.keySet().retainAll(before);
        throw refused;
      }
      plans.put(key, finished.get());
    }
    return Objects.requireNonNull(plans.get(key));
  }
}
