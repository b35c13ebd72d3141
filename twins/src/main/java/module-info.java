/** Property references, twins, and the few types that every Formwork module shares. */
@SuppressWarnings("module") // The modules that may see the internals are compiled after this one.
module dev.formwork.twins {
  requires transitive org.jspecify;
  requires static kotlin.reflect;

  exports dev.formwork.twins;
  exports dev.formwork.twins.common;
  exports dev.formwork.twins.internal.text to
      dev.formwork.forms,
      dev.formwork.representers,
      dev.formwork.operations,
      dev.formwork.endpoints,
      dev.formwork.jpa,
      dev.formwork.jobs,
      dev.formwork.testkit;
  exports dev.formwork.twins.internal.warnings to
      dev.formwork.forms,
      dev.formwork.representers,
      dev.formwork.operations,
      dev.formwork.endpoints,
      dev.formwork.jpa,
      dev.formwork.jobs,
      dev.formwork.testkit;
  exports dev.formwork.twins.internal.properties to
      dev.formwork.forms,
      dev.formwork.representers,
      dev.formwork.operations,
      dev.formwork.endpoints,
      dev.formwork.jpa,
      dev.formwork.jobs,
      dev.formwork.testkit;
  exports dev.formwork.twins.internal.faces to
      dev.formwork.forms,
      dev.formwork.representers,
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.twins.internal.mapping to
      dev.formwork.forms,
      dev.formwork.endpoints;
  exports dev.formwork.twins.internal.buffer to
      dev.formwork.forms;
  exports dev.formwork.twins.internal.sync to
      dev.formwork.forms;
}
