/** Background operations and stored activities, on db-scheduler. */
module dev.formwork.jobs {
  requires transitive dev.formwork.operations;
  requires transitive tools.jackson.databind;
  requires com.github.kagkarlsson.scheduler;
  requires org.slf4j;

  exports dev.formwork.jobs;
}
