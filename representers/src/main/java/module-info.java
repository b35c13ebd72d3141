/** Maps object graphs to and from JSON:API, plain JSON, HAL, XML, YAML and CSV. */
module dev.formwork.representers {
  requires transitive dev.formwork.twins;
  requires transitive tools.jackson.databind;

  exports dev.formwork.representers;
  exports dev.formwork.representers.jsonapi;
}
