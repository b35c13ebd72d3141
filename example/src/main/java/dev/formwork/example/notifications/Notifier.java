package dev.formwork.example.notifications;

import dev.formwork.endpoints.Command;
import dev.formwork.example.comments.Comment;
import dev.formwork.jobs.Jobs;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import org.springframework.stereotype.Component;

/** Notifies an article's author of each comment by someone else, once and in the background. */
@Component
public class Notifier {
  /** What the job stores. */
  record Commented(long commentId) {}

  final Operation<Commented, Notification> deliver;

  private final Jobs jobs;
  private final Repository<Comment> comments;
  private final Repository<Notification> notifications;

  Notifier(Jpa jpa, Jobs jobs) {
    this.jobs = jobs;
    this.comments = jpa.repository(Comment.class);
    this.notifications = jpa.repository(Notification.class);
    // A job may run twice. If two runs race past "once", the unique column fails one of them, and
    // its next attempt is skipped.
    this.deliver =
        Operation.builder("notifications.deliver", Commented.class)
            .within(
                jpa.transaction(),
                steps ->
                    steps
                        .map("find", this::comment)
                        .ensure("once", this::isNews, Halt.skip("Already notified"))
                        .map("save", comment -> notifications.save(new Notification(comment))))
            .build();
    jobs.register(deliver);
  }

  /**
   * Adds a step inside the transaction: the comment and its job are stored together or not at all.
   */
  public Operation<Command, Comment> afterSave(Operation<Command, Comment> create) {
    return create.toBuilder()
        .after("save", Comment.class, steps -> steps.step("notify", this::enqueue))
        .build();
  }

  private void enqueue(Comment comment) {
    if (!comment.getAuthor().getId().equals(comment.getArticle().getAuthor().getId())) {
      jobs.enqueue(deliver, new Commented(comment.getId()));
    }
  }

  private Comment comment(Commented job) {
    return comments
        .findOne(Property.of(Comment::getId).is(job.commentId()))
        .orElseThrow(() -> Halt.skip("The comment is gone"));
  }

  private boolean isNews(Comment comment) {
    var commentId = Property.of(Notification::getComment).then(Comment::getId);
    return notifications.count(commentId.is(comment.getId())) == 0;
  }
}
