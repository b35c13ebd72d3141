package dev.formwork.forms;

import static dev.formwork.forms.internal.plan.FieldSpec.erased;

import dev.formwork.forms.internal.bridge.PlannedContract;
import dev.formwork.forms.internal.input.ReadingDefaults;
import dev.formwork.forms.internal.plan.ContractPlan;
import dev.formwork.forms.internal.plan.ContractSpec;
import dev.formwork.forms.internal.plan.FieldSpec;
import dev.formwork.forms.internal.plan.GroupSpec;
import dev.formwork.forms.internal.plan.PlanCompiler;
import dev.formwork.forms.internal.plan.PlanSource;
import dev.formwork.forms.internal.plan.UniqueKey;
import dev.formwork.forms.internal.state.FormNode;
import dev.formwork.forms.internal.types.TextConverter;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.mapping.SlotSpec.Kind;
import dev.formwork.twins.internal.properties.GetterReference;
import dev.formwork.twins.internal.properties.Types;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * The fields and rules of a {@link Form}. The fields are the components of a record or the
 * properties of a class, and map by name to the model's properties. For a sealed or polymorphic
 * class, the contract chooses that of a subtype, by the model or by input. Immutable and
 * thread-safe.
 *
 * @param <M> the model
 * @param <F> the form's record
 */
public final class Contract<M, F> {
  static {
    PlannedContract.INSIDE.open(contract -> new PlannedContract(contract.plan(), Contract::of));
  }

  private final PlanSource source;

  private Contract(PlanSource source) {
    this.source = source;
  }

  /** Starts a contract over a bean, a class with fluent accessors or an immutable class. */
  public static <M, F> Builder<M, F> builder(Class<M> model, Class<F> form) {
    return new Builder<>(new ContractSpec(Objects.requireNonNull(model, "model"), form, false));
  }

  /** Starts a contract without a model, whose forms validate bare params into the record. */
  public static <F> Builder<F, F> builder(Class<F> form) {
    return new Builder<>(new ContractSpec(form, form, true));
  }

  /** Starts a contract over a map. Syncing makes a new map that keeps undeclared keys. */
  public static <F> Builder<Map<String, Object>, F> mapBuilder(Class<F> form) {
    return new Builder<>(new ContractSpec(Map.class, form, false));
  }

  /** Stands for a contract that is not built yet, so that one can be nested in itself. */
  public static <M, F> Contract<M, F> deferred(Supplier<Contract<M, F>> contract) {
    Objects.requireNonNull(contract, "contract");
    return new Contract<>(
        new PlanSource(
            () ->
                Objects.requireNonNull(contract.get(), "The deferred contract is not built yet")
                    .source));
  }

  /** Returns a form with the model's current values. */
  public Form<M, F> form(M model) {
    return form(model, Context.empty());
  }

  /**
   * Returns a form whose rules and hooks get a context. The form itself uses a {@link Validator}, a
   * {@link Lookup}, {@link Translations}, a {@code JsonMapper}, a {@code Locale} and a {@code
   * ZoneId} from it.
   */
  public Form<M, F> form(M model, Context context) {
    return new Form<>(FormNode.root(plan(), Objects.requireNonNull(model, "model"), context));
  }

  /** Returns a form for bare params, or for a new model that the contract constructs. */
  public Form<M, F> form() {
    return form(Context.empty());
  }

  /** Returns a form for bare params or a new model, with a context. */
  public Form<M, F> form(Context context) {
    return new Form<>(FormNode.root(plan(), null, context));
  }

  /** Returns the model's class, which is the record's for a contract without a model. */
  public Class<M> modelClass() {
    return erased(plan().definition.model);
  }

  /** Returns the record's class. */
  public Class<F> formClass() {
    return erased(plan().definition.form);
  }

  /** Describes the fields, in the record's order. */
  public List<FieldInfo> fields() {
    return FieldInfo.of(plan());
  }

  /**
   * Describes the fields as a form with this context reads them, which its {@code JsonMapper} can
   * change.
   */
  public List<FieldInfo> fields(Context context) {
    return FieldInfo.of(plan().under(ReadingDefaults.in(context)));
  }

  /** Describes a field, if there is one of that name, in Java or in input. */
  public Optional<FieldInfo> field(String name) {
    return Optional.ofNullable(plan().find(name)).map(field -> new FieldInfo(plan(), field));
  }

  /** Returns a builder that starts with this contract's fields, rules and hooks. */
  public Builder<M, F> toBuilder() {
    return new Builder<>(plan().declared().copy());
  }

  /** Returns the one contract that stands for a plan. */
  static <M, F> Contract<M, F> of(ContractPlan plan) {
    return erased(plan.face(() -> new Contract<>(new PlanSource(plan))));
  }

  private ContractPlan plan() {
    return source.plan();
  }

  /**
   * Collects a contract. Each call adds to what earlier ones said about a field, and {@link #reset}
   * starts it afresh. A nested record that gets no contract has a plain one. Not thread-safe.
   *
   * @param <M> the model
   * @param <F> the form's record
   */
  public static final class Builder<M, F> {
    private final ContractSpec definition;

    private Builder(ContractSpec definition) {
      this.definition = definition;
    }

    /** Sets a field's options. */
    public <V extends @Nullable Object> Builder<M, F> field(
        Getter<? super F, V> field, Consumer<FieldOptions<M, F, V>> options) {
      options.accept(new FieldOptions<>(spec(field)));
      return this;
    }

    /** Sets a field's options. */
    public Builder<M, F> field(String name, Consumer<FieldOptions<M, F, Object>> options) {
      options.accept(new FieldOptions<>(definition.field(name)));
      return this;
    }

    /** Makes a field a nested form. */
    public <C, G> Builder<M, F> one(Getter<? super F, G> field, Contract<C, G> contract) {
      return one(field, contract, nesting -> {});
    }

    /** Makes a field a nested form, with options. */
    public <C, G> Builder<M, F> one(
        Getter<? super F, G> field, Contract<C, G> contract, Consumer<Nesting<M, C, G>> options) {
      return nest(spec(field), Kind.ONE, contract, options);
    }

    /** Makes a field a list of nested forms, whose rows input replaces with new ones. */
    public <C, G> Builder<M, F> many(
        Getter<? super F, ? extends Collection<G>> field, Contract<C, G> contract) {
      return many(field, contract, rows -> {});
    }

    /** Makes a field a list of nested forms, with options for matching the rows. */
    public <C, G> Builder<M, F> many(
        Getter<? super F, ? extends Collection<G>> field,
        Contract<C, G> contract,
        Consumer<Nesting<M, C, G>> options) {
      return nest(spec(field), Kind.MANY, contract, options);
    }

    /**
     * Makes a field hold the id, or a list or set of the ids, of the models that its property
     * holds. The {@link Lookup} in the form's context finds those that are not linked yet.
     */
    public <T> Builder<M, F> reference(Getter<? super F, ?> field, Getter<T, ?> id) {
      spec(field).referenceId = erased(id);
      spec(field).lookup = null;
      return this;
    }

    /** Makes a field a reference whose new ids a function finds, in one call per validation. */
    public <T, I> Builder<M, F> reference(
        Getter<? super F, ?> field,
        Getter<T, I> id,
        Function<Set<I>, ? extends Iterable<? extends T>> lookup) {
      Objects.requireNonNull(lookup, "lookup");
      return reference(field, id, (Set<I> ids, Context context) -> lookup.apply(ids));
    }

    /** Makes a field a reference whose new ids a function finds, given the form's context. */
    public <T, I> Builder<M, F> reference(
        Getter<? super F, ?> field,
        Getter<T, I> id,
        BiFunction<Set<I>, Context, ? extends Iterable<? extends T>> lookup) {
      reference(field, id);
      spec(field).lookup = erased(lookup);
      return this;
    }

    /** Adds rules for which a key is present if the request sent it. They never see the model. */
    public Builder<M, F> input(Consumer<Rules<F>> rules) {
      rules.accept(new Rules<>(definition, definition.group(GroupSpec.INPUT)));
      return this;
    }

    /** Adds rules for which a key is present if it was sent or the model's value is not null. */
    public Builder<M, F> object(Consumer<Rules<F>> rules) {
      rules.accept(new Rules<>(definition, definition.group(GroupSpec.OBJECT)));
      return this;
    }

    /**
     * Checks the fields, here and in nested forms, against the Jakarta constraints of the model's
     * properties too. Under an endpoint, or once a repository has bound the contract, so do the
     * length, precision, scale and not-null that the mapping states for their columns.
     */
    public Builder<M, F> modelConstraints() {
      definition.everywhere.add(spec -> spec.columns = true);
      return this;
    }

    /**
     * Refuses a value that another row has, with the code {@link FormError#TAKEN}. It needs an
     * endpoint, or a repository that has bound the contract. A key with a null in it is never
     * taken.
     *
     * @param within the model's properties that the other row must share too, such as its tenant
     */
    @SafeVarargs
    public final Builder<M, F> unique(Getter<? super F, ?> field, Getter<? super M, ?>... within) {
      List<String> properties = new ArrayList<>();
      for (Getter<? super M, ?> property : within) {
        properties.add(GetterReference.of(property).name());
      }
      var key = new UniqueKey.Spec(spec(field).slot.name, List.copyOf(properties));
      if (!definition.uniqueKeys.contains(key)) {
        definition.uniqueKeys.add(key);
      }
      return this;
    }

    /** Forgets a field's options and the rules about it, so that a variant can redeclare it. */
    public Builder<M, F> reset(Getter<? super F, ?> field) {
      definition.reset(GetterReference.of(field).name());
      return this;
    }

    /** Applies a mixin: any function that adds fields, rules or hooks to a builder. */
    public Builder<M, F> with(Consumer<? super Builder<M, F>> mixin) {
      mixin.accept(this);
      return this;
    }

    /**
     * Applies a mixin to this contract and to every one nested in it, at any depth, whose form is a
     * {@code T}. It runs in {@link #build}, on copies of the nested contracts.
     */
    public <T> Builder<M, F> withEverywhere(
        Class<T> form, Consumer<? super Builder<Object, T>> mixin) {
      Objects.requireNonNull(form, "form");
      Objects.requireNonNull(mixin, "mixin");
      definition.everywhere.add(
          spec -> {
            if (form.isAssignableFrom(spec.form) && !spec.chooses()) {
              mixin.accept(new Builder<>(spec));
            }
          });
      return this;
    }

    /**
     * Gives a contract to each object of its form's class, at any depth, whose field names none: to
     * a subtype, or to the records in a map, an array or an optional.
     */
    public Builder<M, F> nested(Contract<?, ?> contract) {
      definition.contracts.put(contract.formClass(), contract.source);
      return this;
    }

    /**
     * Names the fields in input, errors and pages, here and in nested forms, unless {@code as} or
     * an annotation does. Their other names are still accepted.
     */
    public Builder<M, F> naming(UnaryOperator<String> naming) {
      definition.naming = Objects.requireNonNull(naming, "naming");
      return this;
    }

    /** Makes an undeclared key in this form's input an error. By default it is ignored. */
    public Builder<M, F> strict() {
      definition.strict = true;
      return this;
    }

    /** Reads a type from text and shows it again, in every field and list item of that type. */
    public <T> Builder<M, F> converter(
        Class<T> type, Function<String, ? extends T> parse, Function<? super T, String> print) {
      definition.converters.put(Types.boxed(type), TextConverter.of(parse, print));
      return this;
    }

    /** Sets the mapper whose names, formats and deserializers count, here and in nested forms. */
    public Builder<M, F> mapper(ObjectMapper mapper) {
      definition.mapper = Objects.requireNonNull(mapper, "mapper");
      return this;
    }

    /** Sets the validator. The default is the parent form's, the context's, or a shared one. */
    public Builder<M, F> validator(Validator validator) {
      definition.validator = Objects.requireNonNull(validator, "validator");
      return this;
    }

    /** Adds a function that rewrites this form's input before it is read. */
    public Builder<M, F> preprocess(UnaryOperator<Params> rewrite) {
      Objects.requireNonNull(rewrite, "rewrite");
      definition.preprocessors.add(input -> rewrite.apply(new Params(input)).parsed());
      return this;
    }

    /** Adds a hook that {@link Form#prepare} runs, to set a form up for display. */
    public Builder<M, F> prepare(BiConsumer<Form<M, F>, Context> hook) {
      Objects.requireNonNull(hook, "hook");
      definition.preparers.add((form, context) -> hook.accept(Form.of(form), context));
      return this;
    }

    /**
     * Adds a hook that runs once a changed form is written: after its children, before its parent.
     */
    public Builder<M, F> afterSync(BiConsumer<? super M, ? super F> hook) {
      definition.afterSync.add(erased(hook));
      return this;
    }

    /**
     * Checks the whole mapping and returns the contract.
     *
     * @throws dev.formwork.twins.common.DefinitionException if a field or rule does not fit
     */
    public Contract<M, F> build() {
      return of(PlanCompiler.compile(definition.copy()));
    }

    private FieldSpec spec(Getter<?, ?> field) {
      return definition.field(GetterReference.of(field).name());
    }

    private <C, G> Builder<M, F> nest(
        FieldSpec spec, Kind kind, Contract<C, G> contract, Consumer<Nesting<M, C, G>> options) {
      spec.slot.kind = kind;
      spec.nested = Objects.requireNonNull(contract, "contract").source;
      options.accept(new Nesting<>(spec));
      return this;
    }
  }
}
