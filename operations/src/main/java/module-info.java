/** Operations, which put steps in order, with activities, events and finders. */
@SuppressWarnings("module") // The modules that may see the internals are compiled after this one.
module dev.formwork.operations {
  requires transitive dev.failsafe.core;
  requires transitive dev.formwork.forms;
  requires transitive dev.formwork.representers;
  requires transitive dev.formwork.twins;
  requires transitive java.sql;
  requires org.slf4j;

  exports dev.formwork.operations;
  exports dev.formwork.operations.activity;
  exports dev.formwork.operations.events;
  exports dev.formwork.operations.finder;
  exports dev.formwork.operations.jdbc;
  exports dev.formwork.operations.jdbc.internal to
      dev.formwork.jpa,
      dev.formwork.spring;
  exports dev.formwork.operations.internal.bridge to
      dev.formwork.endpoints;
  exports dev.formwork.operations.internal.counting to
      dev.formwork.endpoints;
  exports dev.formwork.operations.internal.parsing to
      dev.formwork.endpoints;
  exports dev.formwork.operations.internal.store to
      dev.formwork.endpoints,
      dev.formwork.jpa,
      dev.formwork.spring;
  exports dev.formwork.operations.internal.transactions to
      dev.formwork.endpoints,
      dev.formwork.jobs,
      dev.formwork.jpa,
      dev.formwork.spring;
  exports dev.formwork.operations.internal to
      dev.formwork.endpoints,
      dev.formwork.jpa,
      dev.formwork.jobs,
      dev.formwork.spring,
      dev.formwork.testkit;
}
