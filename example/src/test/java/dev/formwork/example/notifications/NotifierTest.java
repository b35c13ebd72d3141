package dev.formwork.example.notifications;

import static dev.formwork.testkit.FormworkAssertions.assertThat;
import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.example.BlogTestBase;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Transaction;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class NotifierTest extends BlogTestBase {
  @Autowired Notifier notifier;
  @Autowired Transaction transaction;

  @Test
  void theAuthorAloneIsNotifiedOnceOfSomeoneElsesComment() {
    String article = article(MIRA, "title=T&body=B&status=published");
    String own = idOf(comment(MIRA, article));
    String other = idOf(comment(TOMAS, article));
    awaitJobs();

    assertThat(notifier.deliver.call(new Notifier.Commented(Long.parseLong(other))))
        .isSkipped()
        .hasReason("Already notified");
    assertThat(notificationsOf(own)).isEmpty();
    assertThat(notificationsOf(other)).hasSize(1);
    String notification = "notifications/" + notificationsOf(other).get(0);
    assertThatDocument(get(MIRA, "/" + notification))
        .hasRelated(notification, "comment", "comments/" + other);
    assertThatDocument(get(TOMAS, "/" + notification)).hasError(404);
    assertThatDocument(get(Context.empty(), "/notifications")).hasData();
  }

  @Test
  void theJobIsStoredInTheCommentsTransaction() {
    awaitJobs();
    List<Integer> jobs = new ArrayList<>();
    Runnable countJobs =
        () -> jobs.add(database.queryForList("select task_name from formwork_jobs").size());

    Operation.builder("regret", String.class)
        .within(
            transaction,
            steps ->
                steps
                    .step("comment", article -> comment(TOMAS, article))
                    .step("count", article -> countJobs.run())
                    .ensure("regret", article -> false, Halt.fail()))
        .build()
        .call("1")
        .onFailure(failure -> countJobs.run());

    assertThat(jobs).containsExactly(1, 0);
  }

  @Test
  void aCommentThatIsGoneNotifiesNobody() {
    assertThat(notifier.deliver.call(new Notifier.Commented(-1)))
        .isSkipped()
        .hasReason("The comment is gone");
  }

  private List<Long> notificationsOf(String comment) {
    return database.queryForList(
        "select id from notification where comment_id = ?", Long.class, comment);
  }
}
