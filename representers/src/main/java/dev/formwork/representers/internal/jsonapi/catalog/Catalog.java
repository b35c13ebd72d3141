package dev.formwork.representers.internal.jsonapi.catalog;

import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.internal.text.RequestText;
import dev.formwork.twins.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The resources of one API, found by type, by class and by model. Immutable once made. */
public final class Catalog {
  public final List<BoundResource> types;
  private final Map<String, BoundResource> byType = new HashMap<>();
  private final Map<Class<?>, BoundResource> byClass = new HashMap<>();
  private final Set<Class<?>> superclasses = new HashSet<>();
  private final Map<String, @Nullable BoundField[]> includable = new HashMap<>();
  private final UnaryOperator<Object> unproxy;

  public Catalog(
      Collection<ResourceDefinition> resources,
      JsonMapper mapper,
      UnaryOperator<String> naming,
      @Nullable String baseUrl,
      UnaryOperator<Object> unproxy) {
    this.unproxy = unproxy;
    List<BoundResource> bound = new ArrayList<>();
    for (ResourceDefinition resource : resources) {
      bound.add(new BoundResource(resource, bound.size(), mapper, naming, baseUrl));
    }
    types = List.copyOf(bound);
    types.forEach(this::register);
    types.forEach(type -> type.withSubtypes = candidates(type.modelClass()));
    types.forEach(
        type -> type.fields().stream().filter(BoundField::isRelationship).forEach(this::connect));
  }

  public @Nullable BoundResource find(String type) {
    return byType.get(type);
  }

  public BoundResource get(String type) {
    BoundResource found = find(type);
    if (found == null) {
      throw new IllegalArgumentException(
          "There is no resource " + RequestText.quote(type) + "." + hint(type));
    }
    return found;
  }

  public String hint(String type) {
    return Spelling.hint(type, byType.keySet());
  }

  /** Returns the resource of a class, of its nearest superclass, or of its narrowest interface. */
  public @Nullable BoundResource find(Class<?> modelClass) {
    for (Class<?> level = modelClass; level != null; level = level.getSuperclass()) {
      BoundResource found = byClass.get(level);
      if (found != null) {
        return found;
      }
    }
    BoundResource narrowest = null;
    for (BoundResource type : types) {
      if (type.modelClass().isAssignableFrom(modelClass)
          && (narrowest == null || narrowest.modelClass().isAssignableFrom(type.modelClass()))) {
        narrowest = type;
      }
    }
    return narrowest;
  }

  /** Returns the resources that an instance of the class can be. */
  public List<BoundResource> candidates(Class<?> declared) {
    BoundResource own = find(declared);
    List<BoundResource> candidates = new ArrayList<>(2);
    for (BoundResource type : types) {
      if (type == own || declared.isAssignableFrom(type.modelClass())) {
        candidates.add(type);
      }
    }
    return List.copyOf(candidates);
  }

  /**
   * Returns the model to render: the one behind a proxy if the proxy's class may hide a subtype.
   */
  public Object unwrap(Object model) {
    Class<?> type = model.getClass();
    boolean certain =
        byClass.containsKey(type)
            || (!superclasses.contains(type.getSuperclass()) && find(type) != null);
    return certain ? model : unproxy.apply(model);
  }

  /** Returns the resource of a model that has been through {@link #unwrap}. */
  public BoundResource typeOf(Object model) {
    BoundResource type = find(model.getClass());
    if (type == null) {
      throw new IllegalArgumentException(
          model instanceof Collection<?>
              ? "A collection is not a resource. Render it with many(...)."
              : noResourceFor(model.getClass()));
    }
    return type;
  }

  public List<BoundResource> typesOf(Collection<?> models) {
    Set<BoundResource> found = new LinkedHashSet<>();
    Class<?> known = null;
    for (Object model : models) {
      // Models mostly come in runs of one class, unless it is a proxy's.
      if (model.getClass() != known) {
        found.add(typeOf(unwrap(model)));
        known = byClass.containsKey(model.getClass()) ? model.getClass() : null;
      }
    }
    return List.copyOf(found);
  }

  public static String noResourceFor(Class<?> modelClass) {
    return "There is no resource for "
        + modelClass.getSimpleName()
        + ". Add one to JsonApi.builder().resources(...).";
  }

  /** Returns each resource's includable relationship of this name, by the resource's index. */
  public @Nullable BoundField @Nullable [] includable(String wireName) {
    return includable.get(wireName);
  }

  private void register(BoundResource type) {
    byType.put(type.type(), type);
    BoundResource other = byClass.put(type.modelClass(), type);
    if (other != null) {
      throw type.mistake("'" + other + "' has the same class. Keep one in each JsonApi.");
    }
    for (Class<?> parent = type.modelClass().getSuperclass();
        parent != null;
        parent = parent.getSuperclass()) {
      superclasses.add(parent);
    }
  }

  private void connect(BoundField field) {
    BoundResource owner = field.owner();
    String subject = "The relationship '" + field.name() + "' ";
    field.aimAt(candidates(field.targetClass()));
    if (field.kind() == Field.Kind.TO_ONE
        && Collection.class.isAssignableFrom(field.targetClass())) {
      throw owner.mistake(subject + "is a collection. Declare it with toMany(...).");
    } else if (field.targets().isEmpty()) {
      throw owner.mistake(subject + "has no target. " + noResourceFor(field.targetClass()));
    } else if (field.linkage() == Field.Linkage.NEVER
        && owner.collectionUrl == null
        && field.definition.links().isEmpty()) {
      throw owner.mistake(
          subject + "is linksOnly() and has no links. Add link(...), or baseUrl(...) to the API.");
    }
    MappedProperty key = field.definition.foreignKey();
    if (key != null) {
      checkForeignKey(field, key, subject);
    }
    if (field.isIncludable()) {
      includable
              .computeIfAbsent(field.wireName(), name -> new BoundField[types.size()])[
              owner.index] =
          field;
    }
  }

  private static void checkForeignKey(BoundField field, MappedProperty key, String subject) {
    BoundResource target = field.targets().get(0);
    Class<?> keyType = FieldDefinition.declaredTarget(key.type(), field.kind());
    if (field.targets().size() > 1) {
      throw field
          .owner()
          .mistake(
              subject
                  + "can lead to "
                  + field.targets()
                  + ", and an id does not say which. Remove foreignKey(...).");
    } else if (target.resource.condition() != null) {
      throw field
          .owner()
          .mistake(
              subject
                  + "leads to '"
                  + target
                  + "', whose visibleWhen(...) needs the model."
                  + " Remove foreignKey(...), or hide by id with a Loader.");
    } else if (!keyType.isAssignableFrom(target.idType())) {
      throw field
          .owner()
          .mistake(
              subject
                  + "has a foreign key of type %s, but the ids of '%s' are of type %s."
                      .formatted(keyType.getSimpleName(), target, target.idType().getSimpleName()));
    }
  }
}
