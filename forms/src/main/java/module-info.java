/** Params, contracts and forms that check input before it reaches a model. */
@SuppressWarnings("module") // The modules that may see the internals are compiled after this one.
module dev.formwork.forms {
  requires transitive dev.formwork.twins;
  requires transitive jakarta.validation;
  requires transitive tools.jackson.databind;
  requires static java.sql;
  requires jakarta.el;
  requires org.hibernate.validator;

  opens dev.formwork.forms.internal.constraints to
      org.hibernate.validator;

  exports dev.formwork.forms;
  exports dev.formwork.forms.internal.messages to
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.input to
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.bridge to
      dev.formwork.operations,
      dev.formwork.endpoints,
      dev.formwork.spring;
  exports dev.formwork.forms.internal.plan to
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.windows to
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.store to
      dev.formwork.jpa,
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.types to
      dev.formwork.endpoints;
  exports dev.formwork.forms.internal.coercion to
      dev.formwork.operations,
      dev.formwork.endpoints;
}
