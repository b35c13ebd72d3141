package dev.formwork.representers.jsonapi;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Link;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.ComputedMember;
import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.jsonapi.catalog.IdCodec;
import dev.formwork.representers.internal.jsonapi.catalog.ResourceDefinition;
import dev.formwork.representers.internal.jsonapi.spec.MemberNames;
import dev.formwork.representers.internal.models.Declarations;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.internal.models.PropertyDraft;
import dev.formwork.twins.Getter;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How one class appears in JSON:API documents. Only what is declared is rendered or read. Immutable
 * and thread-safe.
 *
 * @param <T> the model's class
 */
public final class Resource<T> {
  static {
    JsonApiInternals.RESOURCE.open(resource -> resource.definition);
  }

  final ResourceDefinition definition;
  private final Class<T> modelClass;

  private record Id(MappedProperty property, IdCodec codec) {}

  private Resource(Builder<T> builder) {
    modelClass = builder.modelClass;
    if (!MemberNames.isLegal(builder.type)) {
      throw new DefinitionException("The type is not a legal name. " + MemberNames.RULE);
    } else if (builder.id == null) {
      throw new DefinitionException(
          "There is no id. Add id(" + modelClass.getSimpleName() + "::getId).");
    }
    Id resolved = builder.id.get();
    definition =
        new ResourceDefinition(
            builder.type,
            modelClass,
            resolved.property(),
            resolved.codec(),
            builder.lid == null ? null : PropertyDraft.named("lid", builder.lid).build(),
            builder.clientIds,
            builder.resolveFields(),
            List.copyOf(builder.links),
            List.copyOf(builder.meta),
            builder.condition,
            builder.defaultInclude,
            builder.factory);
  }

  /** Starts a resource with its {@code type} in documents, to which no naming rule applies. */
  public static <T> Builder<T> builder(String type, Class<T> modelClass) {
    return new Builder<>(type, modelClass);
  }

  /** Returns the {@code type} in documents. */
  public String type() {
    return definition.type();
  }

  /** Returns the model's class. */
  public Class<T> modelClass() {
    return modelClass;
  }

  /** Starts a variant, in which a field that is declared again replaces the one here. */
  public Builder<T> toBuilder() {
    Builder<T> builder = subtype(type(), modelClass);
    builder.factory = definition.factory();
    return builder;
  }

  /** Starts the resource of a subclass, with all that is declared here. */
  public <S extends T> Builder<S> subtype(String type, Class<S> modelClass) {
    Builder<S> builder = new Builder<>(type, modelClass);
    builder.id = () -> new Id(definition.id(), definition.codec());
    MappedProperty lid = definition.lid();
    builder.lid = lid == null ? null : (Getter<?, ?>) lid.getter();
    builder.clientIds = definition.clientIds();
    definition.fields().forEach(field -> builder.inherited.put(field.property().name(), field));
    builder.links.addAll(definition.links());
    builder.meta.addAll(definition.meta());
    builder.condition = definition.condition();
    builder.defaultInclude = definition.defaultInclude();
    return builder;
  }

  /**
   * Declares a resource. Fields are rendered in the order of their declaration. Not thread-safe.
   *
   * @param <T> the model's class
   */
  public static final class Builder<T> {
    static {
      JsonApiInternals.INHERITED.open(builder -> builder.inherited);
    }

    private final String type;
    private final Class<T> modelClass;
    private final Map<String, FieldDefinition> inherited = new LinkedHashMap<>();
    private final List<Supplier<FieldDefinition>> declared = new ArrayList<>();
    private final List<ComputedMember<Context>> links = new ArrayList<>();
    private final List<ComputedMember<Context>> meta = new ArrayList<>();
    private @Nullable Supplier<Id> id;
    private @Nullable Getter<?, ?> lid;
    private boolean clientIds;
    private @Nullable BiPredicate<Object, Context> condition;
    private List<String> defaultInclude = List.of();
    private @Nullable Supplier<?> factory;

    private Builder(String type, Class<T> modelClass) {
      this.type = requireNonNull(type, "type");
      this.modelClass = requireNonNull(modelClass, "modelClass");
    }

    /** Names the property that is the id: a whole number, a {@link String} or a {@link UUID}. */
    public Builder<T> id(Getter<T, ?> getter) {
      id =
          () -> {
            MappedProperty property = PropertyDraft.of(getter).throughOptional().build();
            return new Id(property, IdCodec.standard(Types.boxed(Types.raw(property.type()))));
          };
      return this;
    }

    /**
     * Names an id of any type, with its text form. For other text, parse may throw or give null.
     */
    public <I> Builder<T> id(
        Getter<T, I> getter, Function<I, String> format, Function<String, I> parse) {
      id = () -> new Id(PropertyDraft.of(getter).build(), IdCodec.custom(format, parse));
      return this;
    }

    /** Names the {@code lid}, which identifies a model whose id is null. */
    public Builder<T> lid(Getter<T, @Nullable String> getter) {
      lid = requireNonNull(getter, "getter");
      return this;
    }

    /** Lets a request that creates this resource bring its id. By default that is a 403. */
    public Builder<T> allowClientIds() {
      clientIds = true;
      return this;
    }

    /** Adds an attribute. */
    public <V> Builder<T> attribute(Getter<T, V> getter) {
      return attribute(getter, options -> {});
    }

    /** Adds an attribute with options. */
    public <V> Builder<T> attribute(Getter<T, V> getter, Consumer<AttributeOptions<T, V>> options) {
      return addAttribute(() -> PropertyDraft.of(getter), options);
    }

    /** Adds an attribute under a name of its own. One that a lambda computes is read-only. */
    public <V> Builder<T> attribute(String name, Getter<T, V> value) {
      return attribute(name, value, options -> {});
    }

    /** Adds an attribute under a name of its own, with options. */
    public <V> Builder<T> attribute(
        String name, Getter<T, V> value, Consumer<AttributeOptions<T, V>> options) {
      return addAttribute(() -> PropertyDraft.named(name, value), options);
    }

    /** Adds an attribute by name, through the model's property of that name if it has one. */
    public <V> Builder<T> attribute(
        String name, Class<V> type, Consumer<AttributeOptions<T, V>> options) {
      return addAttribute(() -> PropertyDraft.lookUp(modelClass, name, type), options);
    }

    /** Adds an attribute that requests may send and responses never show. It needs no getter. */
    public Builder<T> writeOnly(String name, Class<?> type) {
      return attribute(name, type, AttributeOptions::writeOnly);
    }

    /** Adds a to-one, whose target is found by the getter's type, which may be an Optional. */
    public Builder<T> toOne(Getter<T, ?> getter) {
      return toOne(getter, options -> {});
    }

    /** Adds a to-one with options. */
    public Builder<T> toOne(Getter<T, ?> getter, Consumer<RelationshipOptions<T>> options) {
      return relate(() -> PropertyDraft.of(getter), Field.Kind.TO_ONE, null, options);
    }

    /** Adds a to-one by name, through the model's property of that name if it has one. */
    public Builder<T> toOne(
        String name, Class<?> target, Consumer<RelationshipOptions<T>> options) {
      return relate(
          () -> PropertyDraft.lookUp(modelClass, name, target), Field.Kind.TO_ONE, target, options);
    }

    /** Adds a to-many, whose targets are found by the getter's item type. */
    public Builder<T> toMany(Getter<T, ? extends Iterable<?>> getter) {
      return toMany(getter, options -> {});
    }

    /** Adds a to-many with options. */
    public Builder<T> toMany(
        Getter<T, ? extends Iterable<?>> getter, Consumer<RelationshipOptions<T>> options) {
      return relate(() -> PropertyDraft.of(getter), Field.Kind.TO_MANY, null, options);
    }

    /** Adds a to-many by name, through the model's property of that name if it has one. */
    public Builder<T> toMany(
        String name, Class<?> target, Consumer<RelationshipOptions<T>> options) {
      return relate(
          () -> PropertyDraft.lookUp(modelClass, name, List.class),
          Field.Kind.TO_MANY,
          target,
          options);
    }

    /** Removes a field that this builder inherited, by its name in Java. */
    public Builder<T> without(String name) {
      inherited.remove(Declarations.inherited(inherited, name).property().name());
      return this;
    }

    /** Adds a link, or replaces the {@code self} link from the base URL. Null drops it. */
    public Builder<T> link(String name, BiFunction<? super T, Context, @Nullable Link> link) {
      links.add(ComputedMember.of(name, link));
      return this;
    }

    /** Adds a member to the resource object's meta. Null drops it. */
    public Builder<T> meta(String name, BiFunction<? super T, Context, ?> value) {
      meta.add(ComputedMember.of(name, value));
      return this;
    }

    /**
     * Hides a model from primary data, linkage and {@code included} unless the condition holds. It
     * needs each model, even for linkage; {@link Loader#visible} decides by ids alone.
     */
    @SuppressWarnings("unchecked") // Only models of this resource are tested.
    public Builder<T> visibleWhen(BiPredicate<? super T, Context> condition) {
      this.condition = (BiPredicate<Object, Context>) requireNonNull(condition, "condition");
      return this;
    }

    /** Sets the paths, in wire names, to include when a rendering gives none. By default none. */
    public Builder<T> includeByDefault(String... paths) {
      defaultInclude = List.of(paths);
      return this;
    }

    /** Makes the models when a response is read. By default a constructor does. */
    public Builder<T> create(Supplier<? extends T> factory) {
      this.factory = requireNonNull(factory, "factory");
      return this;
    }

    /**
     * Checks the declarations and returns the resource.
     *
     * @throws DefinitionException naming the resource, the mistake and the fix
     */
    public Resource<T> build() {
      try {
        return new Resource<>(this);
      } catch (DefinitionException e) {
        throw new DefinitionException(
            ResourceDefinition.describe(type, modelClass) + e.getMessage(), e);
      }
    }

    private <V> Builder<T> addAttribute(
        Supplier<PropertyDraft> draft, Consumer<AttributeOptions<T, V>> options) {
      declared.add(() -> configured(new AttributeOptions<T, V>(draft.get()), options).build());
      return this;
    }

    private Builder<T> relate(
        Supplier<PropertyDraft> draft,
        Field.Kind kind,
        @Nullable Class<?> target,
        Consumer<RelationshipOptions<T>> options) {
      declared.add(
          () -> configured(new RelationshipOptions<T>(draft.get(), kind, target), options).build());
      return this;
    }

    private static <O> O configured(O options, Consumer<O> configuration) {
      configuration.accept(options);
      return options;
    }

    private List<FieldDefinition> resolveFields() {
      return Declarations.merge(inherited, declared, field -> field.property().name());
    }
  }
}
