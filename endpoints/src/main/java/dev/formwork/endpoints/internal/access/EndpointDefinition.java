package dev.formwork.endpoints.internal.access;

import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Policy.Action;
import dev.formwork.forms.Contract;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Page;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.finder.Search;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an application has declared for one resource.
 *
 * @param fieldSources the contracts whose fields the API adds to the resource
 */
public record EndpointDefinition<T>(
    Resource<T> resource,
    List<Contract<? super T, ?>> fieldSources,
    Repository<T> repository,
    AccessRules<T> policy,
    @Nullable Finder<T> finder,
    Set<Action> actions,
    Map<Action, Contract<T, ?>> contracts,
    @Nullable Function<Context, ? extends T> factory,
    Map<Action, UnaryOperator<Operation<Command, T>>> writePatches,
    UnaryOperator<Operation<Command, T>> showPatch,
    UnaryOperator<Operation<Search<T>, Page<T>>> listPatch) {

  /** Refuses a write without a rule, and a patch without a write. */
  public void check() {
    for (Action action : Action.values()) {
      String verb = AccessRules.verb(action);
      if (actions.contains(action) && !policy.declares(action)) {
        throw mistake(
            ("no policy says who may %s. Give policy(...) a rule for Action.%s, or choose"
                    + " Policy.allowEveryone().")
                .formatted(verb, action));
      } else if (!actions.contains(action) && writePatches.containsKey(action)) {
        throw mistake("there is no %s to patch. Add %s(...).".formatted(verb, verb));
      }
    }
  }

  /** Returns this with contracts that know the repository's columns and rows. */
  EndpointDefinition<T> bound() {
    Map<Action, Contract<T, ?>> bound = new EnumMap<>(Action.class);
    contracts.forEach((action, contract) -> bound.put(action, repository.bind(contract)));
    return new EndpointDefinition<>(
        resource,
        fieldSources,
        repository,
        policy,
        finder,
        actions,
        bound,
        factory,
        writePatches,
        showPatch,
        listPatch);
  }

  public DefinitionException mistake(String problem) {
    return new DefinitionException("Endpoint '" + resource.type() + "': " + problem);
  }
}
