package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.jsonapi.bridge.NarrowingLoader;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.catalog.BoundResource;
import dev.formwork.representers.internal.jsonapi.catalog.Catalog;
import dev.formwork.representers.internal.jsonapi.traversal.BatchLoader;
import dev.formwork.twins.common.Context;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** A catalog's resources and fields as users see them. Immutable. */
final class PublicCatalog {
  final List<ResourceType<?>> types;

  PublicCatalog(Catalog catalog) {
    types =
        catalog.types.stream()
            .<ResourceType<?>>map(type -> new ResourceType<>(type, type.modelClass()))
            .toList();
    for (ResourceType<?> type : types) {
      type.fields()
          .forEach(
              field ->
                  field.aimAt(
                      field.bound.targets().stream().<ResourceType<?>>map(this::of).toList()));
    }
  }

  ResourceType<?> of(BoundResource type) {
    return types.get(type.index);
  }

  Field of(BoundField field) {
    return of(field.owner()).fieldFor(field);
  }

  /** Returns a user's loader as a traversal calls it. */
  BatchLoader adapt(Loader loader) {
    return new BatchLoader() {
      @Override
      public void prepare(BoundField[] attributes, List<Object> models, Context context) {
        Field[] fields = new Field[attributes.length];
        for (int i = 0; i < fields.length; i++) {
          fields[i] = of(attributes[i]);
        }
        loader.prepare(List.of(fields), models, context);
      }

      @Override
      public Function<Object, ? extends Collection<?>> load(
          BoundField relationship, List<Object> owners, boolean whole, Context context) {
        return loader.load(of(relationship), owners, whole, context);
      }

      @Override
      public boolean isPartial(BoundField relationship) {
        return loader instanceof NarrowingLoader some && some.isPartial(of(relationship));
      }

      @Override
      public Set<?> visible(BoundResource type, Set<Object> ids, Context context) {
        return loader.visible(of(type), ids, context);
      }
    };
  }
}
