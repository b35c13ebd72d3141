package dev.formwork.jpa.internal.provider;

import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.ReflectiveAccess;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.validation.Constraint;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an attribute's facts from the standard annotations, which serves for any provider. */
public record AnnotatedAttribute(Attribute<?, ?> attribute) {
  /** Returns an annotation of the attribute's field or getter. */
  public <A extends Annotation> Optional<A> find(Class<A> type) {
    return attribute.getJavaMember() instanceof AnnotatedElement member
        ? Optional.ofNullable(member.getAnnotation(type))
        : Optional.empty();
  }

  /** Returns the property that shows the attribute, if it has one that can be called. */
  public Optional<Accessor> accessor() {
    try {
      Member member = attribute.getJavaMember();
      return member == null
          ? Optional.empty()
          : Accessor.find(member.getDeclaringClass(), attribute.getName());
    } catch (DefinitionException notOpen) {
      return Optional.empty(); // An entity that is never served may be open to the provider alone.
    }
  }

  /** Tells whether its field or getter has a Jakarta constraint, or several of one kind. */
  public boolean isConstrained() {
    Stream<Annotation> ofMember =
        attribute.getJavaMember() instanceof AnnotatedElement member
            ? Stream.of(member.getAnnotations())
            : Stream.empty();
    return Stream.concat(
            ofMember, accessor().stream().flatMap(property -> property.annotations().stream()))
        .map(Annotation::annotationType)
        .flatMap(
            type -> Stream.concat(Stream.of(type), Stream.ofNullable(type.getEnclosingClass())))
        .anyMatch(type -> type.isAnnotationPresent(Constraint.class));
  }

  AttributeFacts facts() {
    Set<Fact> facts = EnumSet.noneOf(Fact.class);
    String mappedBy =
        find(OneToMany.class)
            .map(it -> relate(facts, it.cascade(), it.orphanRemoval(), it.mappedBy()))
            .or(
                () ->
                    find(OneToOne.class)
                        .map(it -> relate(facts, it.cascade(), it.orphanRemoval(), it.mappedBy())))
            .or(
                () ->
                    find(ManyToMany.class)
                        .map(it -> relate(facts, it.cascade(), false, it.mappedBy())))
            .or(() -> find(ManyToOne.class).map(it -> relate(facts, it.cascade(), false, "")))
            .orElse("");
    Optional<Column> column = find(Column.class);
    Optional<JoinColumn> join = find(JoinColumn.class);
    note(
        facts,
        Fact.INSERTABLE,
        column.map(Column::insertable).or(() -> join.map(JoinColumn::insertable)).orElse(true));
    note(
        facts,
        Fact.UPDATABLE,
        column.map(Column::updatable).or(() -> join.map(JoinColumn::updatable)).orElse(true));
    note(facts, Fact.GENERATED, find(GeneratedValue.class).isPresent());
    note(
        facts,
        Fact.CONVERTED,
        find(Convert.class).filter(it -> !it.disableConversion()).isPresent());
    note(facts, Fact.INDEXED, find(OrderColumn.class).isPresent());
    note(facts, Fact.KEY_IN_TARGET, find(OneToMany.class).isPresent() && join.isPresent());
    Class<?> target =
        attribute instanceof PluralAttribute<?, ?, ?> plural
            ? plural.getElementType().getJavaType()
            : attribute.getJavaType();
    Optional<Accessor> accessor = accessor();
    return new AttributeFacts(
        target,
        mappedBy,
        facts,
        0,
        List.of(),
        owner -> read(accessor, owner),
        (owner, value) -> write(accessor, owner, value));
  }

  static void note(Set<Fact> facts, Fact fact, boolean holds) {
    if (holds) {
      facts.add(fact);
    } else {
      facts.remove(fact);
    }
  }

  private static String relate(
      Set<Fact> facts, CascadeType[] cascades, boolean orphans, String mappedBy) {
    List<CascadeType> cascade = List.of(cascades);
    boolean all = cascade.contains(CascadeType.ALL);
    note(facts, Fact.CASCADES_PERSIST, all || cascade.contains(CascadeType.PERSIST));
    note(facts, Fact.CASCADES_DELETE, all || orphans || cascade.contains(CascadeType.REMOVE));
    note(facts, Fact.REMOVES_ORPHANS, orphans);
    return mappedBy;
  }

  // Through the accessors where there are any, as a provider may weave its tracking into them.
  private @Nullable Object read(Optional<Accessor> accessor, Object owner) {
    Optional<Accessor> getter =
        accessor.filter(found -> found.readable() && !attribute.isCollection());
    try {
      return getter.isPresent()
          ? getter.get().getValue(owner)
          : attribute.getJavaMember() instanceof Method method
              ? ReflectiveAccess.open(method).invoke(owner)
              : field().get(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + attribute.getName(), e);
    }
  }

  private void write(Optional<Accessor> accessor, Object owner, @Nullable Object value) {
    Optional<Accessor> setter = accessor.filter(Accessor::writable);
    try {
      if (setter.isPresent()) {
        setter.get().set(owner, value);
      } else {
        field().set(owner, value);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot write " + attribute.getName(), e);
    }
  }

  private Field field() throws NoSuchFieldException {
    return ReflectiveAccess.open(
        attribute.getJavaMember().getDeclaringClass().getDeclaredField(attribute.getName()));
  }
}
