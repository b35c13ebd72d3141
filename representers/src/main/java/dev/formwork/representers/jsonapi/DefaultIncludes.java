package dev.formwork.representers.jsonapi;

import dev.formwork.twins.common.Limits;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the resources of one API include when a rendering does not say. Immutable. */
final class DefaultIncludes {
  private final Catalog catalog;
  private final Limits limits;
  private final Map<ResourceType<?>, Include> byType = new HashMap<>();

  DefaultIncludes(Catalog catalog, Limits limits) {
    this.catalog = catalog;
    this.limits = limits;
    for (ResourceType<?> type : catalog.types) {
      try {
        if (!type.resource.defaultInclude.isEmpty()) {
          byType.put(type, compile(List.of(type)));
        }
      } catch (JsonApiException e) {
        throw type.mistake("includeByDefault(...) is wrong. " + e.errors().get(0).detail());
      }
    }
  }

  /** Returns the paths of all the models' resources; null if there are none. */
  @Nullable Include of(Collection<?> models) {
    if (byType.isEmpty()) {
      return null;
    }
    List<ResourceType<?>> types =
        catalog.typesOf(models).stream().filter(byType::containsKey).toList();
    return types.isEmpty() ? null : types.size() == 1 ? byType.get(types.get(0)) : compile(types);
  }

  private Include compile(List<ResourceType<?>> types) {
    List<String> paths =
        types.stream().flatMap(type -> type.resource.defaultInclude.stream()).toList();
    return IncludeParser.parse(catalog, limits, types, null, paths);
  }
}
