package dev.formwork.jobs;

import java.time.Instant;
import java.util.Optional;

/**
 * A stored call of an operation. A running job finds itself among the side values, as {@code
 * run.get(Job.class)}. A job that has succeeded or was skipped is deleted.
 *
 * @param key the same on every attempt, and so fit for idempotence; it starts with the operation's
 *     name and a colon
 * @param status what the job is doing
 * @param failures how many attempts have failed since it was enqueued or last retried by hand
 * @param due when it is to run, or was; empty once it is given up
 * @param reason why the last failed attempt failed
 */
public record Job(
    String key, Status status, int failures, Optional<Instant> due, Optional<String> reason) {

  /** What a job is doing. */
  public enum Status {
    /** Waiting for its time or for a worker. */
    PENDING,
    /** Taken by a worker. */
    RUNNING,
    /** Out of attempts, and kept until it is retried or cancelled. */
    GIVEN_UP
  }
}
