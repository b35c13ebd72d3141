/** Maps object graphs to and from JSON:API, plain JSON, HAL, XML, YAML and CSV. */
@SuppressWarnings("module") // The modules that may see the internals are compiled after this one.
module dev.formwork.representers {
  requires transitive dev.formwork.twins;
  requires transitive tools.jackson.databind;
  requires java.sql;
  requires static org.snakeyaml.engine;
  requires static tools.jackson.dataformat.csv;
  requires static tools.jackson.dataformat.xml;
  requires static tools.jackson.dataformat.yaml;

  exports dev.formwork.representers;
  exports dev.formwork.representers.jsonapi;
  exports dev.formwork.representers.internal.jsonapi.bridge to
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.jsonapi.catalog to
      dev.formwork.operations,
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.jsonapi.spec to
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.annotations to
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.models to
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.values to
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.input to
      dev.formwork.endpoints;
  exports dev.formwork.representers.internal.text to
      dev.formwork.endpoints;
}
