package dev.formwork.example.notifications;

import dev.formwork.example.comments.Comment;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;

/** Tells an article's author of a comment. */
@Entity
public class Notification {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @ManyToOne(fetch = FetchType.LAZY, optional = false)
  @OnDelete(action = OnDeleteAction.CASCADE)
  private Comment comment;

  protected Notification() {}

  Notification(Comment comment) {
    this.comment = comment;
  }

  public Long getId() {
    return id;
  }

  public Comment getComment() {
    return comment;
  }
}
