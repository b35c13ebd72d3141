package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.Operation;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

@SpringJUnitConfig(SpringTestsTest.Beans.class)
@Transactional
class SpringTestsTest {
  static class Beans {
    @Bean
    NotesDatabase database() {
      return new NotesDatabase(Stack.SPRING_JDBC);
    }

    @Bean
    PlatformTransactionManager manager(NotesDatabase database) {
      return database.manager;
    }
  }

  @Test
  void aRefusedCallFailsLaterOnesOnlyInATransactionThatIsMeantToCommit(
      @Autowired NotesDatabase database) {
    Operation<String, String> add = database.adding(new ArrayList<>());
    TransactionTemplate own = new TransactionTemplate(database.manager);
    own.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);

    own.executeWithoutResult(
        status -> {
          assertThat(add.call("rude").reason()).isEqualTo("Rude");
          assertThat(add.call("a").reason()).isEqualTo("Rolled back");
          status.setRollbackOnly();
        });

    assertThat(add.call("rude").reason()).isEqualTo("Rude");
    assertThat(add.call("a").isOk()).isTrue();
  }
}
