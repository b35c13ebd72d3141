package dev.formwork.representers.internal.jsonapi.catalog;

import dev.formwork.representers.internal.annotations.ClassAnnotations;
import dev.formwork.representers.internal.jsonapi.spec.EncodedType;
import dev.formwork.representers.internal.jsonapi.spec.MemberNames;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.internal.models.UnmetAnnotations;
import dev.formwork.representers.internal.text.Urls;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.Types;
import dev.formwork.twins.internal.text.RequestText;
import dev.formwork.twins.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** A resource as one API serves it: with wire names, targets and URLs. Immutable. */
public final class BoundResource {
  public final ResourceDefinition resource;

  /** The definition's, held here because rendering asks for it at every id. */
  public final IdCodec codec;

  private final MappedProperty id;
  public final int index;
  public final EncodedType encoded;
  public final Fieldset responseFields;
  public final Fieldset requestFields;
  public final boolean hasLinksOrMeta;
  public final ModelSlots slots;
  public final @Nullable String collectionUrl;

  /** This resource and those of its subclasses. The catalog sets it before any is shared. */
  List<BoundResource> withSubtypes = List.of();

  private final List<BoundField> fields;
  private final Map<String, BoundField> byWireName = new HashMap<>();
  private final Map<String, BoundField> byOtherName = new HashMap<>();

  BoundResource(
      ResourceDefinition resource,
      int index,
      JsonMapper mapper,
      UnaryOperator<String> naming,
      @Nullable String baseUrl) {
    this.resource = resource;
    this.codec = resource.codec();
    this.id = resource.id();
    this.index = index;
    this.encoded = new EncodedType(resource.type());
    this.collectionUrl = baseUrl == null ? null : baseUrl + "/" + Urls.escape(resource.type());
    this.hasLinksOrMeta =
        baseUrl != null || !resource.links().isEmpty() || !resource.meta().isEmpty();
    List<BoundField> bound = new ArrayList<>();
    var annotations = new ClassAnnotations(mapper, resource.modelClass());
    UnmetAnnotations.checkId(annotations, resource.id());
    int relationships = 0;
    for (FieldDefinition definition : resource.fields()) {
      int rank = definition.kind() == Field.Kind.ATTRIBUTE ? -1 : relationships++;
      String wireName = definition.property().wireName(naming);
      UnmetAnnotations.check(
          annotations,
          definition.property(),
          wireName,
          rank < 0 ? UnmetAnnotations.Rendered.BY_MAPPER : UnmetAnnotations.Rendered.BY_DEFINITION);
      bound.add(
          new BoundField(
              this,
              definition,
              bound.size(),
              rank,
              wireName,
              definition.annotated() != null
                  ? definition.annotated()
                  : annotations.find(definition.property().modelName())));
    }
    this.fields = List.copyOf(bound);
    fields.forEach(this::register);
    fields.forEach(field -> field.otherNames.forEach(name -> byOtherName.putIfAbsent(name, field)));
    this.responseFields = new Fieldset(fields, BoundField::isReadable);
    this.requestFields = new Fieldset(fields, BoundField::canBeSent);
    this.slots = new ModelSlots(resource, fields);
  }

  /** Returns the {@code type} in documents. */
  public String type() {
    return resource.type();
  }

  /** Returns the model's class. */
  public Class<?> modelClass() {
    return resource.modelClass();
  }

  /** Returns the id's class; for a primitive, its box. */
  public Class<?> idType() {
    return Types.boxed(Types.raw(resource.id().type()));
  }

  /** Tells whether a request that creates this resource may bring its id. */
  public boolean allowsClientIds() {
    return resource.clientIds();
  }

  /** Returns a model's id as the model holds it; null if it has none yet. */
  public @Nullable Object id(Object model) {
    return id.get(model, Context.empty());
  }

  /** Returns the id that the text stands for; empty unless an id is written exactly so. */
  public Optional<Object> parseId(String text) {
    return Optional.ofNullable(codec.parse(text));
  }

  /** Returns the URL of the resource with this id; empty if the API has no base URL. */
  public Optional<String> url(String id) {
    return Optional.ofNullable(collectionUrl).map(url -> url + "/" + Urls.escape(id));
  }

  /** Tells whether the resource's condition lets this caller see the model. */
  public boolean isVisible(Object model, Context context) {
    return resource.condition() == null || resource.condition().test(model, context);
  }

  /** Tells whether the resource has a condition on its models. */
  public boolean hidesModels() {
    return resource.condition() != null;
  }

  /** Returns the attributes and relationships, in declared order. */
  public List<BoundField> fields() {
    return fields;
  }

  /** Finds a field by its name in documents. */
  public Optional<BoundField> field(String wireName) {
    return Optional.ofNullable(find(wireName));
  }

  @Override
  public String toString() {
    return type();
  }

  public @Nullable BoundField find(String wireName) {
    return byWireName.get(wireName);
  }

  /** Finds the field that a document's member stands for, by a name of Jackson's too. */
  public @Nullable BoundField findSent(String name) {
    BoundField field = find(name);
    return field != null ? field : byOtherName.get(name);
  }

  public BoundField relationship(String wireName) {
    BoundField field = find(wireName);
    if (field == null || !field.isRelationship()) {
      throw new IllegalArgumentException(
          RequestText.quote(wireName)
              + " is not a relationship of '"
              + this
              + "'."
              + hint(wireName, BoundField::isRelationship));
    }
    return field;
  }

  /** Returns a sentence that suggests the nearest wire name among some fields, or "". */
  public String hint(String wireName, Predicate<BoundField> among) {
    return Spelling.hint(
        wireName, fields.stream().filter(among).map(BoundField::wireName).toList());
  }

  /** Returns a model's id, or else its {@link LocalId}, or else null. */
  public @Nullable Object identityOrNull(Object model) {
    Object id = id(model);
    if (id != null || resource.lid() == null) {
      return id;
    }
    Object lid = resource.lid().get(model, Context.empty());
    return lid == null ? null : new LocalId((String) lid);
  }

  public Object identity(Object model) {
    Object identity = identityOrNull(model);
    if (identity == null) {
      throw withoutId();
    }
    return identity;
  }

  public String cannotHaveId(String text) {
    return RequestText.quote(text) + " cannot be an id of '" + type() + "'.";
  }

  public DefinitionException mistake(String problem) {
    return new DefinitionException(ResourceDefinition.describe(type(), modelClass()) + problem);
  }

  public IllegalStateException withoutId() {
    return new IllegalStateException(
        "A model of '"
            + type()
            + "' has no id. Save it first, declare a lid, or render it with asRequest().");
  }

  private void register(BoundField field) {
    String name = field.wireName();
    if (!MemberNames.isLegal(name)) {
      throw mistake("'" + name + "' is not a legal field name. " + MemberNames.RULE);
    } else if (!MemberNames.isLegalForField(name)) {
      throw mistake("JSON:API reserves the name '" + name + "'. Rename the field with as(...).");
    }
    // The parser interns names too, so a look-up need not compare their characters.
    BoundField other = byWireName.put(name.intern(), field);
    if (other != null) {
      throw mistake(
          "'%s' and '%s' are both written as '%s'. Rename one with as(...)."
              .formatted(other.name(), field.name(), name));
    }
  }
}
