package dev.formwork.representers.jsonapi;

import dev.formwork.representers.internal.input.BadInput;
import dev.formwork.representers.internal.input.GuardedInput;
import dev.formwork.representers.internal.input.Trees;
import dev.formwork.representers.internal.jsonapi.catalog.BoundField;
import dev.formwork.representers.internal.jsonapi.reading.ParsedRequest;
import dev.formwork.representers.internal.values.MapperReader;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request that has been read and is well-formed. A form takes it as {@code
 * Params.of(request.tree(), request::locate)}. It belongs to one request.
 */
public final class RequestDocument {
  private final JsonApi api;
  private final ParsedRequest request;
  private final List<Field> fields = new ArrayList<>();
  private final ObjectNode tree = JsonNodeFactory.instance.objectNode();

  RequestDocument(JsonApi api, ParsedRequest request) {
    this.api = api;
    this.request = request;
    request
        .sent()
        .forEach(
            (field, value) -> {
              fields.add(api.publicCatalog.of(field));
              if (field.isWritable()) {
                tree.set(field.name(), value.value());
              }
            });
  }

  /** Returns the resource that is created or changed; for a relationship, its owner's. */
  public ResourceType<?> type() {
    return api.publicCatalog.of(request.target().type());
  }

  /** Returns the resource object's id: a client's own on create, the target's on update. */
  public Optional<String> id() {
    return Optional.ofNullable(request.id());
  }

  /** Returns the resource object's {@code lid}. */
  public Optional<String> lid() {
    return Optional.ofNullable(request.lid());
  }

  /**
   * Returns one flat object of the fields that were sent, under their names in Java: an attribute
   * as sent, a to-one as its id or null, a to-many as an array of ids. It never holds the
   * resource's id or a read-only field; {@link #fields()} and {@link #value} show those that were
   * sent.
   */
  public JsonNode tree() {
    return tree;
  }

  /**
   * Returns {@link #tree()} for an update of this model. It leaves out an attribute that was sent
   * back as a response shows it, if that may not be all of its value: one with its own serializer
   * or format, such as a mask, a legacy date or an object.
   */
  public JsonNode tree(Object model, Context context) {
    ObjectNode changes = JsonNodeFactory.instance.objectNode().setAll(tree);
    request
        .sent()
        .forEach(
            (field, sent) -> {
              if (!field.isRelationship()
                  && field.isWritable()
                  && field.writer.mayLoseDetail(api.mapper())
                  && isShownAs(sent.value(), field, model, context)) {
                changes.remove(field.name());
              }
            });
    return changes;
  }

  /**
   * Tells whether an attribute was sent with the value that a response shows this caller, in that
   * spelling or in another that reads the same.
   */
  public boolean isUnchanged(Field attribute, Object model, Context context) {
    BoundField field = attribute.bound;
    JsonNode sent = value(attribute);
    if (field.isRelationship()) {
      throw new IllegalArgumentException(attribute + " is not an attribute.");
    } else if (isShownAs(sent, field, model, context)) {
      return true;
    } else if (!sent.isString()
        || !field.property.hasGetter()
        || !field.isShown(model, context)
        || field.writer.hasOwnRendering()) {
      // Reading a value with its own rendering would confirm a guess at what a mask hides.

      return false;
    }
    try {
      Object current = field.property.get(model, context);
      MapperReader reader =
          field.property.type() == Object.class && current != null
              ? new MapperReader(current.getClass(), null)
              : field.reader;
      Object read = reader.read(sent, GuardedInput.newContext(api.exactMapper.get()));
      return Objects.equals(read, current);
    } catch (BadInput | DefinitionException notOfTheType) {
      return false;
    }
  }

  /** Returns the fields that were sent, read-only ones too. */
  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  /** Returns a field's value in the form that the tree uses; a missing node if it was not sent. */
  public JsonNode value(Field field) {
    ParsedRequest.Sent value = request.sent().get(field.bound);
    return value == null ? MissingNode.getInstance() : value.value();
  }

  /** Returns the identifiers that were sent for a relationship, in order. */
  public List<Identifier> identifiers(Field relationship) {
    ParsedRequest.Sent value = request.sent().get(relationship.bound);
    if (value == null) {
      return List.of();
    }
    List<Identifier> identifiers = new ArrayList<>(value.identifiers().size());
    for (var one : value.identifiers()) {
      identifiers.add(new Identifier(api.publicCatalog.of(one.type()), one.id(), one.pointer()));
    }
    return Collections.unmodifiableList(identifiers);
  }

  /** Returns the document's top-level meta as maps, lists and scalars. */
  public Map<String, @Nullable Object> meta() {
    return Trees.members(request.document().path("meta"));
  }

  /**
   * Returns where a value of the tree, or a read-only field, stands in the request's document. For
   * one that was not sent it is the nearest parent that was.
   */
  public JsonPointer locate(JsonPointer inTree) {
    return request.place(inTree).existing();
  }

  /**
   * Returns the error with a pointer to a value of the tree. For a member that was not sent, it
   * points at the nearest parent that was, and {@code meta.field} holds the wire names from there,
   * joined by dots; see {@link JsonApi.Builder#pointAtMissingMembers}.
   */
  public ErrorObject locate(ErrorObject error, JsonPointer inTree) {
    ParsedRequest.Place place = request.place(inTree);
    ErrorObject located =
        error.withPointer(api.settings.pointAtMissingMembers ? place.wanted() : place.existing());
    return place.missing().isEmpty()
        ? located
        : located.withMeta("field", String.join(".", place.missing()));
  }

  private boolean isShownAs(JsonNode sent, BoundField field, Object model, Context context) {
    if (!field.property.hasGetter() || !field.isShown(model, context)) {
      return false;
    }
    Object value = field.property.get(model, context);
    return Trees.saySame(
        api.output.toTree((out, values) -> field.writer.write(model, value, out, values)), sent);
  }
}
