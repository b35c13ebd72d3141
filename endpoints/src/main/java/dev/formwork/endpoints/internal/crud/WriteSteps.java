package dev.formwork.endpoints.internal.crud;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.writing.UnitOfWork;
import dev.formwork.endpoints.internal.writing.Write;
import dev.formwork.endpoints.internal.writing.WritePlan;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Lookup;
import dev.formwork.operations.Run;
import dev.formwork.operations.Steps;
import tools.jackson.databind.json.JsonMapper;

/** The steps of a create, update or delete, which a patch may rearrange or replace. */
record WriteSteps<T>(WritePlan<T> plan, GuardedResources registry) {
  Steps<Command, T> addTo(Steps<Command, Command> steps) {
    GuardedResource<T> resource = plan.resource;
    Steps<Command, Command> known =
        steps.stepWith("authenticate", (run, command) -> authenticate(run));
    Steps<Command, T> found =
        plan.action == Action.CREATE
            ? known.mapWith("create", this::create)
            : known.mapWith("find", this::find);
    Steps<Command, T> allowed =
        found.yields(resource.type.modelClass()).stepWith("authorize", this::authorize);
    if (!resource.has(plan.action)) {
      return allowed;
    }
    return plan.action == Action.DELETE
        ? allowed.stepWith("delete", (run, model) -> begun(run).write.delete(model))
        : save(allowed, requireNonNull(resource.endpoint.contracts().get(plan.action)));
  }

  private <F> Steps<Command, T> save(Steps<Command, T> steps, Contract<T, F> contract) {
    Class<T> modelClass = plan.resource.type.modelClass();
    return steps
        .<T, F>validateWith(
            (run, model) ->
                begun(run).write.fill(contract, model, run.input().params(), run.context()))
        .<T>mapWith("sync", (run, form) -> begun(run).write.sync(form, contract.formClass()))
        .yields(modelClass)
        .<T>mapWith("save", (run, model) -> begun(run).write.save(model))
        .yields(modelClass);
  }

  private void authenticate(Run<Command> run) {
    plan.resource.authenticate(plan.action, run.context());
    // What an earlier attempt found belongs to a transaction that is over.
    if (BegunWrite.of(run, plan).map(begun -> begun.model).isEmpty()) {
      begin(run);
    }
  }

  private void authorize(Run<Command> run, T model) {
    plan.resource.authorize(plan.action, model, run.context());
    run.input().version().ifPresent(version -> begun(run).write.requireVersion(model, version));
  }

  private T find(Run<Command> run, Command command) {
    BegunWrite<T> begun = begun(run);
    T checked = begun.model;
    return checked != null ? checked : begun.write.find(command.id().orElse(""));
  }

  private T create(Run<Command> run, Command command) {
    BegunWrite<T> begun = begun(run);
    T checked = begun.model;
    T model = checked != null ? checked : begun.write.newModel(run.context());
    command.id().ifPresent(id -> begun.write.assignId(model, id));
    return model;
  }

  private BegunWrite<T> begun(Run<Command> run) {
    return BegunWrite.of(run, plan).orElseGet(() -> begin(run));
  }

  private BegunWrite<T> begin(Run<Command> run) {
    Write<T> write = new Write<>(plan, new UnitOfWork(registry, run.context()));
    BegunWrite<T> begun = new BegunWrite<>(run.input(), write, null);
    run.put(BegunWrite.class, begun);
    run.put(Lookup.class, write.lookup());
    run.put(
        JsonMapper.class, run.context().find(JsonMapper.class).orElse(registry.jsonApi.mapper()));
    return begun;
  }
}
