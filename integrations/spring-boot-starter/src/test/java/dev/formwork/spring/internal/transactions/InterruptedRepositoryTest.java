package dev.formwork.spring.internal.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.operations.finder.Condition;
import dev.formwork.spring.internal.transactions.NotesDatabase.Note;
import dev.formwork.spring.internal.transactions.NotesDatabase.Stack;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterruptedRepositoryTest {
  @ParameterizedTest
  @EnumSource(names = {"JPA", "SPRING_JPA"})
  void aRepositoryAndItsTransactionPutTheInterruptAsideAndSetItAgain(Stack stack) {
    try (var database = new NotesDatabase(stack)) {
      var notes = database.repository();
      Note note = new Note();
      note.text = "a";

      Thread.currentThread().interrupt();
      long count =
          database.transaction.call(
              () -> {
                notes.save(note);
                return notes.count(Condition.always());
              });

      assertThat(Thread.interrupted()).isTrue();
      assertThat(count).isOne();
      assertThat(database.interruptedCalls).isEmpty();
      assertThat(database.takeRows()).containsExactly("a");
    }
  }
}
