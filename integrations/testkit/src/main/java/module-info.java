/** AssertJ assertions, stubs and captured events for tests of Formwork applications. */
module dev.formwork.testkit {
  requires transitive dev.formwork.operations;
  requires transitive org.assertj.core;
  requires tools.jackson.databind;

  exports dev.formwork.testkit;
}
