package dev.formwork.endpoints.internal.writing;

import dev.formwork.endpoints.Policy.Action;
import dev.formwork.endpoints.internal.access.GuardedResource;
import dev.formwork.endpoints.internal.access.GuardedResources;
import dev.formwork.endpoints.internal.access.ResourceKey;
import dev.formwork.endpoints.internal.access.VisibleModels;
import dev.formwork.forms.Params;
import dev.formwork.operations.finder.StoredProperty.Trait;
import dev.formwork.representers.internal.input.NotFoundMessages;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.Identifier;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.RequestDocument;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns a request's document into params for one model. It refuses an old version, a changed
 * read-only field and a reference to what the caller cannot see.
 */
public final class DocumentParams<T> {
  /** What a request to a relationship does with the members that it names. */
  public enum Change {
    REPLACE,
    ADD,
    REMOVE
  }

  private final WritePlan<T> plan;
  private final VisibleModels visible;
  private final GuardedResources registry;
  private final Context context;
  private final boolean creates;
  private final T model;
  private final Write<T> write;
  private @Nullable UnreadLists<T> unread;
  private final RequestDocument document;
  private final ObjectNode tree = JsonNodeFactory.instance.objectNode();
  private final Map<String, Object> typedIds = new LinkedHashMap<>();
  private final List<ErrorObject> forbidden = new ArrayList<>();
  private final List<ErrorObject> unknown = new ArrayList<>();

  public DocumentParams(Write<T> write, T model, RequestDocument document) {
    this.write = write;
    this.plan = write.plan;
    this.visible = write.visible;
    this.registry = visible.registry;
    this.context = visible.context;
    this.creates = plan.action == Action.CREATE;
    this.model = model;
    this.document = document;
  }

  public Params ofResource() {
    if (!plan.unseenLists.isEmpty()) {
      unread = new UnreadLists<>(plan, model, context);
      // The answer shows the linkage of the others anyway.
      unread.leaveOut(
          list -> {
            Field shown = plan.declared(list);
            return shown == null
                || (shown.linkage() != Field.Linkage.ALWAYS && !document.fields().contains(shown));
          });
      write.leaveUnread(unread, () -> new DocumentParams<>(write, model, document).resource());
    }
    return resource();
  }

  public Params ofRelationship(Field field, Change change) {
    if (!plan.unseenLists.isEmpty()) {
      UnreadLists<T> lists = new UnreadLists<>(plan, model, context);
      unread = lists;
      lists.leaveOut(list -> !field.equals(plan.declared(list)));
      if (change != Change.REPLACE
          && isWritable(field)
          && field.hasGetter()
          && field.modelProperty().equals(plan.field(field).properties().stream().findFirst())) {
        lists.narrow(
            plan.field(field),
            () -> List.copyOf(visible.load(sent(field), locks(field, change)).values()));
      }
      write.leaveUnread(
          lists, () -> new DocumentParams<>(write, model, document).relationship(field, change));
    }
    return relationship(field, change);
  }

  private Params resource() {
    for (Field field : document.fields()) {
      for (Identifier identifier : document.identifiers(field)) {
        GuardedResource<?> target = registry.get(identifier.type());
        target.type.parseId(identifier.id()).ifPresent(id -> visible.expect(target, id, false));
      }
      if (isOldVersion(field)) {
        throw new JsonApiException(
            at(field, ErrorObject.of(409, GuardedFill.OLD_VERSION, GuardedFill.HAS_CHANGED)));
      }
    }
    // What is shown of a value may not be all of it, so that is not written over it.
    JsonNode changes = creates ? document.tree() : document.tree(model, context);
    for (Field field : document.fields()) {
      if (field.isRelationship()) {
        relate(field, Change.REPLACE);
      } else if (!isWritable(field) && !isCurrent(field, document.value(field))) {
        refuse(field);
      } else if (isWritable(field) && changes.has(field.name())) {
        tree.set(field.name(), document.value(field));
      } else if (isRequired(field)) {
        tree.set(field.name(), current(field));
      }
    }
    return params();
  }

  private Params relationship(Field field, Change change) {
    relate(field, change);
    return params();
  }

  private Params params() {
    if (!forbidden.isEmpty() || !unknown.isEmpty()) {
      throw new JsonApiException(forbidden.isEmpty() ? unknown : forbidden);
    }
    // The limit is on what a client sends, and these lists also have the members that stay.
    Limits limits = registry.jsonApi.limits();
    for (Object ids : typedIds.values()) {
      if (ids instanceof List<?> list && list.size() > limits.items()) {
        limits = limits.withItems(list.size());
      }
    }
    Params params = Params.of(tree, document::locate, limits);
    for (Map.Entry<String, Object> ids : typedIds.entrySet()) {
      params = params.with(ids.getKey(), ids.getValue());
    }
    return params;
  }

  private void relate(Field field, Change change) {
    List<ResourceKey> sent = sent(field);
    List<Object> window =
        unread != null && plan.resource.writes(plan.action, field)
            ? unread.window(model, plan.field(field))
            : null;
    var linkage =
        new LinkageChange(visible, model, field, window, change, sent, locks(field, change));
    if (!isWritable(field)) {
      boolean same =
          linkage.changesNothing(plan.resource.stored(field)) && field.isShown(model, context);
      if (!same && !(creates && sent.isEmpty())) {
        refuse(field);
      } else if (isRequired(field)) {
        put(field, linkage.idsBefore(plan.field(field)));
      }
    } else if (linkage.addsHidden()) {
      document.identifiers(field).stream()
          .filter(identifier -> linkage.isHidden(ResourceKey.of(identifier)))
          .forEach(this::reportUnknown);
    } else {
      put(field, linkage.idsAfter(plan.field(field)));
    }
  }

  private List<ResourceKey> sent(Field field) {
    List<ResourceKey> sent = new ArrayList<>();
    for (Identifier identifier : document.identifiers(field)) {
      sent.add(ResourceKey.of(identifier));
    }
    return sent;
  }

  // Linking changes the targets that own the link, so they are locked as they are read.
  private boolean locks(Field field, Change change) {
    return change != Change.REPLACE
        && isWritable(field)
        && plan.resource.is(field, Trait.OWNED_BY_TARGET);
  }

  private void put(Field field, List<Object> ids) {
    if (field.kind() == Field.Kind.TO_MANY) {
      typedIds.put(field.name(), ids);
    } else if (ids.isEmpty()) {
      tree.putNull(field.name());
    } else {
      typedIds.put(field.name(), ids.get(0));
    }
  }

  private void reportUnknown(Identifier identifier) {
    String detail = NotFoundMessages.notFound(identifier.type().type(), identifier.id());
    unknown.add(ErrorObject.of(404, "not_found", detail).withPointer(identifier.pointer()));
  }

  private boolean isWritable(Field field) {
    return plan.resource.writes(plan.action, field)
        && plan.allowsField(plan.field(field), model, context);
  }

  private boolean isRequired(Field field) {
    return plan.resource.writes(plan.action, field) && plan.field(field).info.input().required();
  }

  private boolean isOldVersion(Field field) {
    return !creates
        && plan.resource.is(field, Trait.VERSION)
        && field.isShown(model, context)
        && !isCurrent(field, document.value(field));
  }

  // A hidden value is never compared, or a caller could guess at it. A computed one is not asked
  // for before the model has had any input.
  private boolean isCurrent(Field field, JsonNode sent) {
    if (creates && sent.isNull()) {
      return true;
    } else if ((creates && field.modelProperty().isEmpty()) || !field.isShown(model, context)) {
      return false;
    }
    return document.isUnchanged(field, model, context)
        || (plan.resource.isUnordered(field)
            && text(field, current(field)).equals(text(field, sent)));
  }

  private JsonNode current(Field field) {
    return registry.jsonApi.mapper().valueToTree(field.value(model, context));
  }

  private String text(Field field, JsonNode items) {
    return registry.canonical.text(items, field.type(), true);
  }

  private void refuse(Field field) {
    forbidden.add(
        at(
            field,
            ErrorObject.of(
                403, GuardedFill.READ_ONLY, "'" + field.wireName() + "' is read-only.")));
  }

  private ErrorObject at(Field field, ErrorObject error) {
    return document.locate(error, JsonPointer.empty().appendProperty(field.name()));
  }
}
