package dev.formwork.endpoints.internal.openapi;

import static dev.formwork.endpoints.internal.openapi.Schemas.typed;
import static dev.formwork.endpoints.internal.openapi.Schemas.with;

import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldInfo;
import dev.formwork.forms.internal.bridge.PlannedField;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** JSON Schemas of what a contract takes: types, presence, content and standard constraints. */
final class InputSchemas {
  private final TypeSchemas types;
  private final boolean creates;
  private final Set<Class<?>> enclosing;

  InputSchemas(TypeSchemas types, boolean creates) {
    this(types, creates, new HashSet<>());
  }

  private InputSchemas(TypeSchemas types, boolean creates, Set<Class<?>> enclosing) {
    this.types = types;
    this.creates = creates;
    this.enclosing = enclosing;
  }

  /** Tells whether a request must send the field. On update the model may hold it already. */
  private boolean isRequired(FieldInfo field) {
    return isRequired(field, () -> null);
  }

  /**
   * Tells the same where a function makes the new model, and may give the field a value. As it may
   * do more than that, it is called only for a contract that takes the model's constraints.
   */
  boolean isRequired(FieldInfo field, Supplier<? extends @Nullable Object> newModel) {
    PlannedField planned = PlannedField.of(field);
    boolean needsValue =
        field.object().required()
            || (!field.object().optional() && ConstraintKeywords.refusesNull(field));
    return field.input().required()
        || (creates
            && needsValue
            && !planned.hasDefault()
            && !(planned.plan().definition.columns && planned.hasValueIn(newModel)));
  }

  static boolean isNullable(FieldInfo field) {
    return field.nullable()
        && !ConstraintKeywords.isFilled(field)
        && !ConstraintKeywords.refusesNull(field);
  }

  ObjectNode of(FieldInfo field) {
    ObjectNode schema =
        types.taken(
            field.type(), PlannedField.of(field).jacksonMember(), form -> object(field, form));
    ConstraintKeywords.addTo(schema, field);
    if (field.secret()) {
      schema.put("format", "password");
    }
    schema = isNullable(field) ? Schemas.orNull(schema) : schema;
    return isRequired(field) ? schema : keepUnset(schema);
  }

  /**
   * Makes generated Java clients leave out a list or map that nobody has set. They would send an
   * empty one, which deletes what is stored. The extension allows no null, unlike the type "null".
   */
  static ObjectNode keepUnset(ObjectNode schema) {
    String type = schema.path("type").asString("");
    return type.equals("array") || (type.equals("object") && schema.has("additionalProperties"))
        ? schema.put("x-nullable", true)
        : schema;
  }

  private Optional<ObjectNode> object(FieldInfo holder, Class<?> form) {
    // A nested form merges into what is there. An object within a value is replaced whole.
    InputSchemas within =
        holder.nested().isPresent() ? this : new InputSchemas(types, true, enclosing);
    return holder.contracts().stream()
        .filter(contract -> contract.formClass() == form)
        .findFirst()
        .map(contract -> within.object(contract, holder.rowKey()));
  }

  private ObjectNode object(Contract<?, ?> contract, Optional<String> rowKey) {
    ObjectNode schema = typed("object");
    if (!enclosing.add(contract.formClass())) {
      return schema;
    }
    for (FieldInfo field : types.fields(contract)) {
      if (field.acceptsInput() || rowKey.equals(Optional.of(field.name()))) {
        with(schema, field.inputName(), of(field));
        if (isRequired(field)) {
          Schemas.require(schema, field.inputName());
        }
      }
    }
    enclosing.remove(contract.formClass());
    return schema;
  }
}
