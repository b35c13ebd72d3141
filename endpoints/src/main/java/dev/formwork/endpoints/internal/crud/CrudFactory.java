package dev.formwork.endpoints.internal.crud;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.AccessRules;
import dev.formwork.endpoints.internal.access.EndpointDefinition;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.access.ShownModels;
import dev.formwork.endpoints.internal.http.ErrorResponses;
import dev.formwork.endpoints.internal.writing.StartupChecks;
import dev.formwork.endpoints.internal.writing.WritePlan;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Run;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Search;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.twins.common.Context;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Builds the operations of one endpoint. */
final class CrudFactory<T> {
  private final GuardedResource<T> resource;
  private final EndpointDefinition<T> endpoint;

  private final GuardedResources registry;
  private final Transaction transaction;

  CrudFactory(GuardedResource<T> resource, GuardedResources registry, Transaction transaction) {
    this.resource = resource;
    this.endpoint = resource.endpoint;

    this.registry = registry;
    this.transaction = transaction;
  }

  CrudOperations<T> build() {
    Map<Action, WritePlan<T>> plans = new EnumMap<>(Action.class);
    Map<Action, Operation<Command, T>> writes = new EnumMap<>(Action.class);
    for (Action action : Action.values()) {
      WritePlan<T> plan =
          new WritePlan<>(resource, action, !(transaction instanceof NoTransaction));
      plans.put(action, plan);
      writes.put(action, write(plan));
    }
    Finder<T> finder = finder();
    new StartupChecks<>(resource).run(finder, plans.values());
    Operation<Search<T>, Page<T>> standardList = list();
    Operation<Command, T> standardShow = show();
    Operation<Search<T>, Page<T>> list = endpoint.listPatch().apply(standardList);
    Operation<Command, T> show = endpoint.showPatch().apply(standardShow);
    return new CrudOperations<>(
        finder,
        list,
        show,
        !list.equals(standardList) || !show.equals(standardShow),
        plans,
        writes);
  }

  private Finder<T> finder() {
    JsonApi api = registry.jsonApi;
    Finder<T> declared = endpoint.finder();
    Finder.Builder<T> finder =
        declared == null ? Finder.builder(resource.id) : declared.toBuilder();
    return finder
        .resource(resource.type, endpoint.repository())
        .naming(api.naming())
        .limits(api.limits())
        .mapper(api.mapper())
        .build();
  }

  @SuppressWarnings("unchecked") // A class literal has no type argument.
  private Operation<Search<T>, Page<T>> list() {
    return Operation.builder(resource.type + ".list", (Class<Search<T>>) (Class<?>) Search.class)
        .within(transaction, steps -> steps.mapWith("find", this::page))
        .build();
  }

  private Page<T> page(Run<?> run, Search<T> search) {
    Context context = run.context();
    resource.requireSignInToRead(context);
    try {
      return ShownModels.guarded(search.within(resource.scope(context)), registry, context)
          .run(resource.searchable(context));
    } catch (JsonApiException badQuery) {
      throw ErrorResponses.halt(badQuery);
    }
  }

  private Operation<Command, T> show() {
    return Operation.builder(resource.type + ".show", Command.class)
        .within(
            transaction,
            steps -> steps.<T>mapWith("find", this::one).yields(resource.type.modelClass()))
        .build();
  }

  private T one(Run<?> run, Command command) {
    resource.requireSignInToRead(run.context());
    return resource.find(command.id().orElse(""), run.context());
  }

  private Operation<Command, T> write(WritePlan<T> plan) {
    Operation<Command, T> standard =
        Operation.builder(resource.type + "." + AccessRules.verb(plan.action), Command.class)
            .within(transaction, new WriteSteps<>(plan, registry)::addTo)
            .build();
    return endpoint
        .writePatches()
        .getOrDefault(plan.action, UnaryOperator.identity())
        .apply(standard);
  }
}
