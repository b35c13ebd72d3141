package dev.formwork.endpoints;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.EndpointDefinition;
import dev.formwork.forms.Contract;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One resource as an {@link Api} serves it. It can always be read; each write is declared, and
 * needs a rule in the policy. Immutable and thread-safe.
 *
 * @param <T> the model
 */
public final class Endpoint<T> {
  final EndpointDefinition<T> definition;

  private Endpoint(Builder<T> builder) {
    definition =
        new EndpointDefinition<>(
            builder.resource,
            List.copyOf(builder.fieldSources),
            builder.repository,
            builder.policy,
            builder.finder,
            Set.copyOf(builder.actions),
            Map.copyOf(builder.contracts),
            builder.factory,
            Map.copyOf(builder.writePatches),
            builder.showPatch,
            builder.listPatch);
    definition.check();
  }

  /** Starts an endpoint that everyone may read and nobody may write. */
  public static <T> Builder<T> builder(Resource<T> resource, Repository<T> repository) {
    return new Builder<>(
        requireNonNull(resource, "resource"), requireNonNull(repository, "repository"));
  }

  /** Starts a variant. */
  public Builder<T> toBuilder() {
    Builder<T> builder = new Builder<>(definition.resource(), definition.repository());
    builder.fieldSources.addAll(definition.fieldSources());
    builder.policy = definition.policy();
    builder.finder = definition.finder();
    builder.actions.addAll(definition.actions());
    builder.contracts.putAll(definition.contracts());
    builder.factory = definition.factory();
    builder.writePatches.putAll(definition.writePatches());
    builder.showPatch = definition.showPatch();
    builder.listPatch = definition.listPatch();
    return builder;
  }

  /**
   * Declares an endpoint. Not thread-safe.
   *
   * @param <T> the model
   */
  public static final class Builder<T> {
    private final Resource<T> resource;
    private final Repository<T> repository;
    private final List<Contract<? super T, ?>> fieldSources = new ArrayList<>();
    private final Set<Action> actions = EnumSet.noneOf(Action.class);
    private final Map<Action, Contract<T, ?>> contracts = new EnumMap<>(Action.class);
    private final Map<Action, UnaryOperator<Operation<Command, T>>> writePatches =
        new EnumMap<>(Action.class);
    private AccessRules<T> policy = Policy.<T>readOnly().rules;
    private @Nullable Finder<T> finder;
    private @Nullable Function<Context, ? extends T> factory;
    private UnaryOperator<Operation<Command, T>> showPatch = UnaryOperator.identity();
    private UnaryOperator<Operation<Search<T>, Page<T>>> listPatch = UnaryOperator.identity();

    private Builder(Resource<T> resource, Repository<T> repository) {
      this.resource = resource;
      this.repository = repository;
    }

    /**
     * Gives the resource each field of the contract that it does not declare itself. A reference
     * becomes a relationship, and a nested form an attribute with only that form's fields. What is
     * secret, never loaded, hidden by Jackson's annotations or named like a password is write-only.
     * Of several contracts that have a field, the first counts.
     */
    public Builder<T> fieldsOf(Contract<? super T, ?> contract) {
      fieldSources.add(requireNonNull(contract, "contract"));
      return this;
    }

    /** Says who may see and change the models. */
    public Builder<T> policy(Policy<T> policy) {
      this.policy = requireNonNull(policy, "policy").rules;
      return this;
    }

    /** Sets the filters, sorts and page sizes. By default lists are paged in order of id. */
    public Builder<T> finder(Finder<T> finder) {
      this.finder = requireNonNull(finder, "finder");
      return this;
    }

    /**
     * Lets callers create. A field that the contract does not take is read-only.
     *
     * @param factory makes the new model from the caller's context, for instance with its author
     */
    public Builder<T> create(Contract<T, ?> contract, Function<Context, ? extends T> factory) {
      this.factory = requireNonNull(factory, "factory");
      return write(Action.CREATE, contract);
    }

    /** Lets callers update. A field that the contract does not take is read-only. */
    public Builder<T> update(Contract<T, ?> contract) {
      return write(Action.UPDATE, contract);
    }

    /** Lets callers delete. */
    public Builder<T> delete() {
      actions.add(Action.DELETE);
      return this;
    }

    /**
     * Changes a write's operation, whose steps {@link Crud} lists, or replaces it. Over HTTP the
     * policy is checked before the operation is called, whatever becomes of its steps.
     */
    public Builder<T> patch(Action action, UnaryOperator<Operation<Command, T>> change) {
      writePatches.merge(action, requireNonNull(change, "change"), Builder::both);
      return this;
    }

    /** Changes or replaces the operation that finds one model. A replacement applies the scope. */
    public Builder<T> patchShow(UnaryOperator<Operation<Command, T>> change) {
      showPatch = both(showPatch, requireNonNull(change, "change"));
      return this;
    }

    /** Changes or replaces the operation that finds a page. A replacement applies the scope. */
    public Builder<T> patchList(UnaryOperator<Operation<Search<T>, Page<T>>> change) {
      listPatch = both(listPatch, requireNonNull(change, "change"));
      return this;
    }

    /**
     * Returns the endpoint.
     *
     * @throws DefinitionException if a write has no rule in the policy
     */
    public Endpoint<T> build() {
      return new Endpoint<>(this);
    }

    private Builder<T> write(Action action, Contract<T, ?> contract) {
      contracts.put(action, requireNonNull(contract, "contract"));
      actions.add(action);
      return this;
    }

    private static <O> UnaryOperator<O> both(UnaryOperator<O> first, UnaryOperator<O> second) {
      return operation -> second.apply(first.apply(operation));
    }
  }
}
