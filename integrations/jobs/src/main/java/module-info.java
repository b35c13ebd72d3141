/** Background operations and stored activities, on db-scheduler. */
@SuppressWarnings("requires-automatic") // db-scheduler has a stable name, but no descriptor.
module dev.formwork.jobs {
  requires transitive dev.formwork.operations;
  requires transitive tools.jackson.databind;
  requires com.github.kagkarlsson.scheduler;
  requires org.slf4j;

  exports dev.formwork.jobs;
}
