package dev.formwork.endpoints.internal.derivation;

import dev.formwork.endpoints.internal.access.AcceptedFields;
import dev.formwork.endpoints.internal.access.EndpointDefinition;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.representers.internal.annotations.ClassAnnotations;
import dev.formwork.representers.internal.jsonapi.bridge.JsonApiInternals;
import dev.formwork.representers.internal.jsonapi.catalog.FieldDefinition;
import dev.formwork.representers.internal.models.MappedProperty;
import dev.formwork.representers.jsonapi.Field;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import dev.formwork.twins.internal.properties.GetterReference;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Completes one endpoint's resource with the fields of its contracts. */
public final class DerivedResource {
  private final EndpointDefinition<?> endpoint;
  private final JsonMapper mapper;
  private final Confidences confidences;
  private final Map<Class<?>, ClassAnnotations> annotations = new HashMap<>();
  private final Map<Contract<?, ?>, List<ShownValue>> shownParts = new HashMap<>();

  private DerivedResource(
      EndpointDefinition<?> endpoint, JsonMapper mapper, Confidences confidences) {
    this.endpoint = endpoint;
    this.mapper = mapper;
    this.confidences = confidences;
  }

  /** Adds the endpoints' resources to a builder that has its mapper already. */
  public static void addAll(List<EndpointDefinition<?>> endpoints, JsonApi.Builder documents) {
    JsonMapper mapper = JsonApiInternals.MAPPER.of(documents);
    Confidences confidences = null;
    for (EndpointDefinition<?> endpoint : endpoints) {
      if (endpoint.fieldSources().isEmpty()) {
        documents.resources(endpoint.resource());
      } else {
        confidences = confidences == null ? new Confidences(endpoints) : confidences;
        documents.resources(new DerivedResource(endpoint, mapper, confidences).complete());
      }
    }
  }

  /** Returns the resource with the forms' fields in their order, and then its others. */
  private Resource<?> complete() {
    Map<String, FieldDefinition> declared = new LinkedHashMap<>();
    JsonApiInternals.RESOURCE
        .of(endpoint.resource())
        .fields()
        .forEach(field -> declared.put(field.property().name(), field));
    Map<String, FieldDefinition> all = new LinkedHashMap<>();
    for (Contract<?, ?> contract : endpoint.fieldSources()) {
      if (contract.fields().isEmpty()) {
        throw endpoint.mistake(
            "%s has no fields. Give fieldsOf(...) the contract of a subtype."
                .formatted(contract.formClass().getSimpleName()));
      }
      for (FieldInfo info : contract.fields(Context.of(JsonMapper.class, mapper))) {
        Optional<String> own =
            declared.keySet().stream()
                .filter(name -> AcceptedFields.isNamed(name, info, contract))
                .findFirst();
        if (own.isPresent()) {
          all.put(own.get(), declared.get(own.get()));
        } else if (!info.name().equals("id")) {
          all.computeIfAbsent(info.name(), name -> derive(describe(info)));
        }
      }
    }
    all.putAll(declared);
    return JsonApiInternals.withFields(endpoint.resource(), all);
  }

  private @Nullable FieldDefinition derive(FormField field) {
    FieldInfo info = field.info;
    if (!isShown(field, endpoint.resource().modelClass())) {
      return info.acceptsInput()
          ? FieldDefinition.attribute(property(field, info.type(), null), field.ofForm)
          : null;
    } else if (info.reference().isPresent()) {
      requireNoHiddenRows(field, field.holders());
      return FieldDefinition.relationship(
          property(field, field.modelType(), field.modelReader()),
          info.list() ? Field.Kind.TO_MANY : Field.Kind.TO_ONE,
          info.reference().get());
    }
    ShownValue value = shown(field);
    return FieldDefinition.attribute(property(field, value.type, value.getter()), value.annotated);
  }

  private static MappedProperty property(
      FormField field, Type type, @Nullable Function<Object, @Nullable Object> getter) {
    boolean shown = getter != null;
    return new MappedProperty(
        field.info.name(),
        field.statedName(),
        type,
        shown ? field.ownProperty() : null,
        getter,
        /* contextGetter= */ null,
        /* setter= */ null,
        /* rendered= */ shown,
        /* parsed= */ true,
        /* condition= */ null,
        /* omitNull= */ false,
        /* directionStated= */ true,
        /* omissionStated= */ false);
  }

  private boolean isShown(FormField field, Class<?> model) {
    return !field.isHiddenByJackson() && !confidences.withholds(field, model);
  }

  private ShownValue shown(FormField field) {
    requireNoHiddenRows(field, field.holders());
    checkContent(field);
    if (mapperShowsNoMore(field)) {
      return new ShownValue(field, null);
    } else if (!field.isSingleNestedForm() || field.hasSerializer()) {
      throw undecided(
          field, "holds objects of which the mapper would show more than their form does");
    }
    Contract<?, ?> nested = field.info.nested().orElseThrow();
    // A contract may contain itself, so its list is known before it is filled.
    List<ShownValue> parts = shownParts.get(nested);
    if (parts == null) {
      parts = new ArrayList<>();
      shownParts.put(nested, parts);
      for (FieldInfo info : nested.fields()) {
        FormField part = describe(info);
        if (isShown(part, nested.modelClass())) {
          parts.add(shown(part));
        }
      }
    }
    return new ShownValue(field, parts);
  }

  /** Tells whether each object within a field is its own form, and has nothing to withhold. */
  private boolean mapperShowsNoMore(FormField field) {
    for (Contract<?, ?> contract : Confidences.within(field.info.contracts())) {
      if (contract.formClass() != contract.modelClass()) {
        return false;
      }
      for (FieldInfo info : contract.fields()) {
        FormField part = describe(info);
        if (!part.isHiddenByJackson()) {
          if (confidences.withholds(part, contract.modelClass())) {
            return false;
          }
          checkContent(part);
        }
      }
    }
    return true;
  }

  /** Refuses what a shown field refers to or holds, where that gives something away. */
  private void checkContent(FormField field) {
    FieldInfo info = field.info;
    if (info.reference().isPresent()) {
      requireNoHiddenRows(field, List.of(info.reference().get()));
    } else if (!info.contracts().isEmpty()) {
      requireNoHiddenRows(
          field, info.contracts().stream().<Class<?>>map(Contract::modelClass).toList());
    } else {
      var written = new WrittenProperties(field.modelType(), this::annotationsOf);
      requireNoHiddenRows(field, written.classes);
      for (GetterReference property : written.properties) {
        if (confidences.withholds(property)) {
          throw undecided(
              field,
              "would show %s.%s".formatted(property.owner().getSimpleName(), property.name()));
        }
      }
    }
  }

  // No scope applies to what is inside an attribute.
  private void requireNoHiddenRows(FormField field, Collection<Class<?>> reached) {
    for (Class<?> model : reached) {
      Optional<String> type = confidences.hidingRows(model, endpoint);
      if (type.isPresent()) {
        throw undecided(
            field, "would tell of '%s' that a caller may not see".formatted(type.get()));
      }
    }
  }

  private DefinitionException undecided(FormField field, String problem) {
    return endpoint.mistake(
        "%s %s. Declare in the resource how the attribute is shown, or make it writeOnly(...)."
            .formatted(field.info, problem));
  }

  private FormField describe(FieldInfo info) {
    return new FormField(info, this::annotationsOf);
  }

  private ClassAnnotations annotationsOf(Class<?> type) {
    return annotations.computeIfAbsent(type, key -> new ClassAnnotations(mapper, key));
  }
}
