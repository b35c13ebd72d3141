package dev.formwork.forms.internal.plan;

import dev.formwork.forms.internal.input.ReadingDefaults;
import dev.formwork.forms.internal.store.ModelStore;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** What a contract passes on to those nested in it, unless they say otherwise. */
record InheritedSettings(
    @Nullable ObjectMapper mapper,
    @Nullable UnaryOperator<String> naming,
    Set<Consumer<ContractSpec>> mixins,
    Map<Class<?>, PlanSource> contracts,
    @Nullable ModelStore store) {
  static final InheritedSettings NONE = new InheritedSettings(null, null, Set.of(), Map.of(), null);

  /** Returns the settings that hold inside a contract. */
  InheritedSettings within(ContractSpec spec) {
    Set<Consumer<ContractSpec>> allMixins = new LinkedHashSet<>(mixins);
    allMixins.addAll(spec.everywhere);
    Map<Class<?>, PlanSource> allContracts = new HashMap<>(contracts);
    allContracts.putAll(spec.contracts);
    return new InheritedSettings(
        spec.mapper != null ? spec.mapper : mapper,
        spec.naming != null ? spec.naming : naming,
        allMixins,
        allContracts,
        spec.store != null ? spec.store : store);
  }

  /** Returns the settings for what a field of a model holds, which has its own place in a store. */
  InheritedSettings below(Class<?> model, List<String> path) {
    if (store == null) {
      return this;
    }
    ModelStore held = store.of(model);
    for (String property : path) {
      held = held.below(property);
    }
    return new InheritedSettings(mapper, naming, mixins, contracts, held);
  }

  /** Returns these settings, with a request's in place of those that are missing. */
  InheritedSettings or(ReadingDefaults defaults) {
    ObjectMapper offered = defaults.mapper() == JsonMapper.shared() ? null : defaults.mapper();
    return new InheritedSettings(
        mapper != null ? mapper : offered,
        naming != null ? naming : defaults.naming(),
        mixins,
        contracts,
        store);
  }

  /** Returns a copy of a definition with these settings, which must be those within it. */
  ContractSpec applyTo(ContractSpec declared) {
    ContractSpec spec = declared.copy();
    spec.borrowsMapper |= spec.mapper == null && mapper != null;
    spec.mapper = mapper;
    spec.naming = naming;
    mixins.forEach(mixin -> mixin.accept(spec));
    return spec;
  }
}
