package dev.formwork.jobs;

import org.junit.jupiter.api.Nested;

class DatabasesTest {
  @Nested
  class JobsOnH2 extends JobsBehaviour {
    JobsOnH2() {
      super(TestDatabase.h2());
    }
  }

  @Nested
  class JobsOnPostgres extends JobsBehaviour {
    JobsOnPostgres() {
      super(TestDatabase.postgres());
    }
  }

  @Nested
  class WorkflowsOnH2 extends WorkflowsBehaviour {
    WorkflowsOnH2() {
      super(TestDatabase.h2());
    }
  }

  @Nested
  class WorkflowsOnPostgres extends WorkflowsBehaviour {
    WorkflowsOnPostgres() {
      super(TestDatabase.postgres());
    }
  }
}
