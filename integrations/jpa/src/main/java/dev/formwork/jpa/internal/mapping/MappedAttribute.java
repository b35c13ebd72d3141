package dev.formwork.jpa.internal.mapping;

import dev.formwork.forms.internal.store.SchemaColumn;
import dev.formwork.jpa.internal.provider.AnnotatedAttribute;
import dev.formwork.jpa.internal.provider.AttributeFacts;
import dev.formwork.jpa.internal.provider.AttributeFacts.Fact;
import dev.formwork.jpa.internal.provider.MappedColumn;
import dev.formwork.operations.finder.Query;
import dev.formwork.operations.finder.StoredProperty;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.operations.finder.StoredType;
import dev.formwork.twins.internal.properties.Accessor;
import jakarta.persistence.Column;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.MapsId;
import jakarta.persistence.OrderBy;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One attribute of a {@link MappedType}. Its methods take entities that are not proxies. */
public final class MappedAttribute implements StoredProperty, SchemaColumn.Source {

  private final MappedType owner;
  private final Attribute<?, ?> attribute;
  private final String name;
  private final List<String> attributePath = new ArrayList<>();
  private final List<AnnotatedElement> members = new ArrayList<>();
  private final ColumnSizes sizes;
  private final AttributeFacts facts;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final @Nullable MappedType embedded;
  private final boolean constrained;
  // Found when first needed, as the target's type may be described after this one.
  private volatile Optional<MappedAttribute> otherSide = Optional.empty();
  private volatile boolean knowsOtherSide;

  MappedAttribute(MappedType owner, Attribute<?, ?> attribute, boolean keyPart) {
    this.owner = owner;
    this.attribute = attribute;
    this.name =
        new AnnotatedAttribute(attribute)
            .accessor()
            .map(Accessor::name)
            .orElse(attribute.getName());
    if (owner.holder != null) {
      attributePath.addAll(owner.holder.attributePath);
      members.addAll(owner.holder.members);
    }
    attributePath.add(attribute.getName());
    members.add(
        attribute.getJavaMember() instanceof AnnotatedElement member ? member : Object.class);
    Optional<Column> column = DeclaredColumns.column(owner.entity, attributePath, members);
    this.facts = owner.unit.provider().describe(owner.entity, attributePath, attribute);
    this.sizes = new ColumnSizes(column, facts, annotation(Lob.class).isPresent());
    jakarta.persistence.metamodel.Type<?> held;
    if (attribute instanceof SingularAttribute<?, ?> single) {
      held = single.getType();
      note(
          Trait.ID,
          keyPart || single.isId() || (owner.holder != null && owner.holder.is(Trait.ID)));
      note(Trait.VERSION, single.isVersion());
      // Entities share the attributes of a mapped superclass or an embeddable, but not the columns.
      boolean relaxed = has(Fact.NULLABLE) && !(single.getDeclaringType() instanceof EntityType<?>);
      note(
          Trait.REQUIRED,
          (!single.isOptional() && !relaxed)
              || column.filter(it -> !it.nullable()).isPresent()
              || annotation(JoinColumn.class).filter(it -> !it.nullable()).isPresent());
    } else {
      held = ((PluralAttribute<?, ?, ?>) attribute).getElementType();
      traits.add(Trait.COLLECTION);
    }
    note(Trait.RELATIONSHIP, held instanceof EntityType<?>);
    note(Trait.GENERATED, has(Fact.GENERATED) || (has(Fact.DERIVED) && !has(Fact.INSERTABLE)));
    note(
        Trait.DEFAULTED,
        has(Fact.CONVERTS_NULL) || DeclaredColumns.mayBeFilled(owner.entity, members));
    // A relationship that gives the model its id is stored as that.
    note(Trait.INSERTABLE, has(Fact.INSERTABLE) || annotation(MapsId.class).isPresent());
    note(Trait.UPDATABLE, has(Fact.UPDATABLE) && !traits.contains(Trait.ID));
    note(Trait.ORDERED, has(Fact.INDEXED) || isSorted());
    note(Trait.OWNED_BY_TARGET, isInverse() || has(Fact.KEY_IN_TARGET));
    note(
        Trait.REPEATS,
        has(Fact.INDEXED)
            && !isInverse()
            && attribute.getPersistentAttributeType()
                != Attribute.PersistentAttributeType.ONE_TO_MANY);
    note(Trait.REMOVES_ORPHANS, has(Fact.REMOVES_ORPHANS) && traits.contains(Trait.RELATIONSHIP));
    this.constrained = new AnnotatedAttribute(attribute).isConstrained();
    this.embedded =
        held instanceof EmbeddableType<?> parts
            ? new MappedType(owner.unit, parts, owner.entity, this)
            : null;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean is(Trait trait) {
    // The side that owns a relationship is the one that is written.
    if (isInverse() && (trait == Trait.INSERTABLE || trait == Trait.UPDATABLE)) {
      return otherSide().filter(other -> other.is(Trait.UPDATABLE)).isPresent();
    }
    return traits.contains(trait);
  }

  @Override
  public Optional<StoredType> target() {
    return targetType().map(type -> type);
  }

  @Override
  public Optional<String> opposite() {
    return otherSide().map(MappedAttribute::path);
  }

  @Override
  public List<Query.Order<?>> order() {
    return annotation(OrderBy.class)
        .filter(order -> is(Trait.RELATIONSHIP) && !has(Fact.INDEXED))
        .flatMap(order -> targetType().map(type -> SortKeys.of(type, order.value())))
        .orElse(List.of());
  }

  @Override
  public OptionalInt length() {
    return sizes.length();
  }

  @Override
  public OptionalInt precision() {
    return sizes.precision();
  }

  @Override
  public OptionalInt scale() {
    return sizes.scale();
  }

  @Override
  public SchemaColumn inSchema() {
    return sizes.inSchema(column -> owner.unit.provider().inSchema(owner.entity, column));
  }

  /** Tells whether the mapping has a fact. */
  public boolean has(Fact fact) {
    return facts.facts().contains(fact);
  }

  /** Tells whether the provider ignores this side of a relationship when it writes. */
  public boolean isInverse() {
    return !facts.mappedBy().isEmpty();
  }

  /** Tells whether members are put in order as they are read. */
  public boolean isSorted() {
    return attribute.getJavaMember() instanceof AnnotatedElement member
        && (SortedSet.class.isAssignableFrom(attribute.getJavaType())
            || Stream.of(member.getAnnotations())
                .map(annotation -> annotation.annotationType().getSimpleName())
                .anyMatch(List.of("OrderBy", "SQLOrder")::contains));
  }

  /**
   * Tells whether it is a collection that need not be loaded for a change. Only a loaded one has
   * its Jakarta constraints checked, shows that a change which the mapping cannot write was lost,
   * or tells which links count.
   */
  public boolean canChangeUnread() {
    return is(Trait.COLLECTION) && is(Trait.UPDATABLE) && !constrained && !has(Fact.HIDES_LINKS);
  }

  /** Returns the name that queries use. */
  public String attributeName() {
    return attribute.getName();
  }

  /** Returns the dotted names of the properties that lead here from the entity or list item. */
  public String path() {
    MappedAttribute parent = parent();
    return parent == null ? name : parent.path() + "." + name;
  }

  /** Returns the entity's own property that this one is, or is embedded in. */
  public MappedAttribute root() {
    MappedAttribute parent = parent();
    return parent == null ? this : parent.root();
  }

  /** Returns the most general entity class that has this property. */
  public Class<?> declaringClass() {
    Class<?> declaring = root().attribute.getDeclaringType().getJavaType();
    return declaring.isAssignableFrom(owner.entity) && owner.unit.entity(declaring).isPresent()
        ? declaring
        : owner.entity;
  }

  /** Returns the class of the value, or of a collection's members. */
  public Class<?> targetClass() {
    return facts.target();
  }

  /** Returns the related or embedded type. */
  public Optional<MappedType> targetType() {
    return embedded != null || !is(Trait.RELATIONSHIP)
        ? Optional.ofNullable(embedded)
        : owner.unit.entity(facts.target());
  }

  /** Returns the target's side of a relationship that has two. */
  public Optional<MappedAttribute> otherSide() {
    if (!knowsOtherSide) {
      otherSide = findOtherSide();
      knowsOtherSide = true;
    }
    return otherSide;
  }

  private Optional<MappedAttribute> findOtherSide() {
    String path = String.join(".", attributePath);
    return targetType().stream()
        .flatMap(type -> type.relationships().stream())
        .filter(
            other ->
                isInverse()
                    ? String.join(".", other.attributePath).equals(facts.mappedBy())
                    : other.facts.mappedBy().equals(path)
                        && other.targetClass().isAssignableFrom(owner.entity))
        .findFirst();
  }

  /** Returns its place among the parts of a composite value. */
  public int position() {
    return facts.position();
  }

  /** Returns its columns, as far as the provider tells them. */
  public List<MappedColumn> columns() {
    return facts.columns();
  }

  /** Returns an annotation of its field or getter. */
  public <A extends Annotation> Optional<A> annotation(Class<A> type) {
    return new AnnotatedAttribute(attribute).find(type);
  }

  /** Reads the value of an entity, or of a list's item, and loads nothing. */
  public @Nullable Object get(Object model) {
    MappedAttribute parent = parent();
    Object container = parent == null ? model : parent.get(model);
    return container == null ? null : getFrom(container);
  }

  /** Reads the value, given those of the entity's own attributes by name. */
  public @Nullable Object getIn(Function<String, @Nullable Object> attributes) {
    MappedAttribute parent = parent();
    if (parent == null) {
      return attributes.apply(attributeName());
    }
    Object container = parent.getIn(attributes);
    return container == null ? null : getFrom(container);
  }

  /** Reads the value from the very object that declares it. */
  public @Nullable Object getFrom(Object container) {
    return facts.reader().apply(container);
  }

  /** Writes the value of an entity. */
  public void set(Object model, @Nullable Object value) {
    MappedAttribute parent = parent();
    Object container = parent == null ? model : parent.get(model);
    if (container == null) {
      throw new IllegalStateException(
          "Cannot set " + path() + ", as what it is embedded in is null");
    }
    facts.writer().accept(container, value);
  }

  /** Tells whether reading the value, or its members, takes no query. */
  public boolean isLoaded(Object model) {
    Object value = get(model);
    return value == null || owner.unit.provider().isLoaded(model, root().attributeName(), value);
  }

  /** Returns what it holds, in order, with a null for each gap in a list. */
  public List<@Nullable Object> members(Object model) {
    Object value = get(model);
    if (value == null || !is(Trait.COLLECTION)) {
      return value == null ? List.of() : List.of(value);
    }
    return new ArrayList<>(
        value instanceof Map<?, ?> map
            ? map.values()
            : value instanceof Collection<?> items
                ? items
                : Arrays.asList(value instanceof Object[] array ? array : new Object[0]));
  }

  List<MappedAttribute> leaves() {
    return embedded == null || is(Trait.COLLECTION) ? List.of(this) : embedded.leaves();
  }

  private @Nullable MappedAttribute parent() {
    return owner.holder == null || owner.holder.is(Trait.COLLECTION) ? null : owner.holder;
  }

  private void note(Trait trait, boolean holds) {
    if (holds) {
      traits.add(trait);
    }
  }
}
