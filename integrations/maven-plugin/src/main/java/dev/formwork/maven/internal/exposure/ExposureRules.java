package dev.formwork.maven.internal.exposure;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.formwork.maven.internal.entities.NewEntity;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.twins.internal.properties.Types;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.sql.Blob;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The reasons to keep a property from clients.
 *
 * @param home the package that the endpoint is written to
 * @param served tells whether an entity has an endpoint, or is about to get one
 */
record ExposureRules(String home, NewEntity fresh, Predicate<Class<?>> served) {
  private static final Set<Class<?>> CONTAINERS =
      Set.of(List.class, Set.class, Map.class, Collection.class);

  Optional<String> whyLeftOut(PersistentProperty property) {
    if (property.isAnnotated("Version")) {
      return Optional.of("it is the version, which ETags stand for");
    } else if (property.isAnnotated("TenantId")) {
      return Optional.of("it is the tenant");
    } else if (SecretLooks.isSecret(property)) {
      return Optional.of("it looks like a secret");
    } else if (isHiddenByJackson(property)) {
      return Optional.of("Jackson is told to hide it");
    } else if (property.getter(home).isEmpty()) {
      return Optional.of("it has no getter");
    } else if (property.isRelationship()) {
      return whyNoRelationship(property);
    }
    return whyNoValue(property);
  }

  Optional<String> whyReadOnly(PersistentProperty property) {
    if (property.owner().isAnnotated("Immutable")) {
      return Optional.of("the entity is immutable");
    } else if (fresh.isMaintained(property)) {
      return Optional.of("the application or the database sets it");
    } else if (!property.isInsertable() && !property.isUpdatable()) {
      return Optional.of("its column is never written");
    } else if (property.isInverse()) {
      return Optional.of("the other side owns it");
    } else if (property.removesOrphans()) {
      return Optional.of("unlinking would delete rows");
    } else if (hasAccess(property, JsonProperty.Access.READ_ONLY)) {
      return Optional.of("Jackson is told that it is read-only");
    } else if (!property.hasSetter() && !fresh.isEditableInPlace(property)) {
      return Optional.of("it has no setter");
    }
    return Optional.empty();
  }

  private Optional<String> whyNoRelationship(PersistentProperty property) {
    Class<?> target = property.itemType();
    if (Map.class.isAssignableFrom(property.rawType())) {
      return Optional.of("a map of entities is no relationship in JSON:API");
    } else if (!served.test(target)) {
      return Optional.of(target.getSimpleName() + " has no endpoint");
    }
    return Optional.empty();
  }

  private Optional<String> whyNoValue(PersistentProperty property) {
    Class<?> item = property.itemType();
    Type type = property.type();
    if (item == byte[].class || item == Blob.class) {
      return Optional.of("it is binary");
    } else if ((property.isContainer() && !CONTAINERS.contains(property.rawType()))
        || (property.rawType() == Map.class && !ColumnTypes.isPlain(keyOf(type)))
        || (property.embeddable().isEmpty() && !ColumnTypes.isPlain(item))
        || !(Modifier.isPublic(item.getModifiers()) || item.getPackageName().equals(home))) {
      return Optional.of("the scaffold does not know the type " + Types.simpleName(type));
    }
    // An embeddable is shown whole or not at all.
    return property.embeddable().stream()
        .flatMap(parts -> parts.properties().stream())
        .flatMap(
            part ->
                (part.isRelationship() ? Optional.of("it is a relationship") : whyLeftOut(part))
                        .map(
                            reason ->
                                "it holds "
                                    + part.name()
                                    + ", and "
                                    + reason.replaceFirst("^it ", "that "))
                        .stream())
        .findFirst();
  }

  private static Class<?> keyOf(Type map) {
    return Types.raw(Types.argument(map, Map.class, 0));
  }

  private static boolean isHiddenByJackson(PersistentProperty property) {
    JsonIgnoreProperties ignored = null;
    for (Class<?> level = property.owner().type();
        level != null && ignored == null;
        level = level.getSuperclass()) {
      ignored = level.getAnnotation(JsonIgnoreProperties.class);
    }
    return property.annotation(JsonIgnore.class).filter(JsonIgnore::value).isPresent()
        || hasAccess(property, JsonProperty.Access.WRITE_ONLY)
        || (ignored != null && List.of(ignored.value()).contains(property.accessorName()));
  }

  private static boolean hasAccess(PersistentProperty property, JsonProperty.Access access) {
    return property.annotation(JsonProperty.class).filter(it -> it.access() == access).isPresent();
  }
}
