package dev.formwork.jpa.internal.mapping;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.MapsId;
import jakarta.persistence.PrePersist;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads what an entity's annotations say of an attribute's column from elsewhere than on it. */
final class DeclaredColumns {
  private static final String SPRING_AUDITING =
      "org.springframework.data.jpa.domain.support.AuditingEntityListener";
  private static final Set<String> AUDITED =
      Set.of("CreatedDate", "CreatedBy", "LastModifiedDate", "LastModifiedBy");

  private DeclaredColumns() {}

  /**
   * Returns the column of the last of some members that lead from an entity through embedded
   * objects. The outermost override counts.
   */
  static Optional<Column> column(
      Class<?> entity, List<String> path, List<AnnotatedElement> members) {
    Stream<Column> ofClasses = hierarchy(entity).flatMap(type -> overrides(type, path));
    Stream<Column> ofHolders =
        Stream.iterate(1, i -> i < path.size(), i -> i + 1)
            .flatMap(i -> overrides(members.get(i - 1), path.subList(i, path.size())));
    return Stream.concat(ofClasses, ofHolders)
        .findFirst()
        .or(() -> Optional.ofNullable(members.get(path.size() - 1).getAnnotation(Column.class)));
  }

  /**
   * Tells whether a new entity may get a value for a member as it is persisted. What a callback
   * sets is unknown, so each that can reach the member counts.
   */
  static boolean mayBeFilled(Class<?> entity, List<AnnotatedElement> members) {
    AnnotatedElement member = members.get(members.size() - 1);
    Class<?> declaring = members.get(0) instanceof Member own ? own.getDeclaringClass() : entity;
    return has(member, Set.of(MapsId.class.getSimpleName()))
        || hierarchy(entity)
            .anyMatch(
                type ->
                    has(type, Set.of("DynamicInsert"))
                        || (hasCallback(type) && reaches(type, declaring, entity))
                        || listeners(type)
                            .anyMatch(
                                listener ->
                                    listener.getName().equals(SPRING_AUDITING)
                                        ? has(member, AUDITED)
                                        : hierarchy(listener)
                                            .anyMatch(DeclaredColumns::hasCallback)));
  }

  // A superclass gets at the fields of a subclass only through a method that is overridden.
  private static boolean reaches(Class<?> type, Class<?> declaring, Class<?> entity) {
    if (declaring.isAssignableFrom(type)) {
      return true;
    }
    List<String> inherited = hierarchy(type).flatMap(DeclaredColumns::methodNames).toList();
    return hierarchy(entity)
        .takeWhile(below -> below != type)
        .flatMap(DeclaredColumns::methodNames)
        .anyMatch(inherited::contains);
  }

  private static Stream<String> methodNames(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> !method.isSynthetic())
        .map(Member::getName)
        .filter(name -> !name.matches("equals|hashCode|toString|\\$.*"));
  }

  private static boolean hasCallback(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .anyMatch(method -> method.isAnnotationPresent(PrePersist.class));
  }

  private static Stream<Class<?>> listeners(Class<?> type) {
    return Stream.ofNullable(type.getAnnotation(EntityListeners.class))
        .flatMap(listeners -> Stream.of(listeners.value()));
  }

  private static boolean has(AnnotatedElement element, Set<String> simpleNames) {
    return Stream.of(element.getAnnotations())
        .map(Annotation::annotationType)
        .anyMatch(type -> simpleNames.contains(type.getSimpleName()));
  }

  private static Stream<Column> overrides(AnnotatedElement holder, List<String> path) {
    String name = String.join(".", path);
    return Stream.of(holder.getAnnotationsByType(AttributeOverride.class))
        .filter(override -> override.name().equals(name) || override.name().equals("value." + name))
        .map(AttributeOverride::column);
  }

  private static Stream<Class<?>> hierarchy(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .filter(each -> each != Object.class);
  }
}
