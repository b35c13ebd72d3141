package dev.formwork.operations.jdbc.internal;

import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.internal.SafeText;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/** Tells a lost race, a refused value and a lost database from an unexpected error. */
public final class SqlFailures {
  // A unique or foreign key, a serialization failure, a deadlock.
  private static final Set<String> CONFLICTS = Set.of("23505", "23503", "23506", "40001", "40P01");
  // Too long, out of range, not in the encoding, too large to index, null, or against a check.
  private static final Set<String> UNSTORABLE =
      Set.of(
          "22001", "22003", "22007", "22008", "22009", "22015", "22021", "22P05", "54000", "23502",
          "23513", "23514");

  private SqlFailures() {}

  /** Returns the halt that an exception's SQL state stands for, or else the exception. */
  public static RuntimeException translated(RuntimeException thrown) {
    return translated(thrown, cause -> false, cause -> false);
  }

  /** Does the same, and also knows a framework's own exceptions among the causes. */
  public static RuntimeException translated(
      RuntimeException thrown, Predicate<Throwable> conflict, Predicate<Throwable> outage) {
    if (thrown instanceof Halt halt && halt.kind() != FailureKind.UNEXPECTED) {
      return thrown;
    }
    Throwable first = thrown instanceof Halt ? thrown.getCause() : thrown;
    if (first == null) {
      return thrown;
    }
    for (Throwable cause : SafeText.causes(first)) {
      if (conflict.test(cause) || CONFLICTS.contains(state(cause))) {
        return Halt.fail(FailureKind.CONFLICT, "Conflicts with another change").withCause(first);
      } else if (UNSTORABLE.contains(state(cause))) {
        return Halt.fail(FailureKind.INVALID, "A value is not one that the database can hold")
            .withCode("unstorable")
            .withCause(first);
      } else if (outage.test(cause) || isOutage(cause)) {
        return Halt.fail(FailureKind.UNAVAILABLE, "The database is unavailable").withCause(first);
      }
    }
    return thrown;
  }

  private static boolean isOutage(Throwable cause) {
    return state(cause).startsWith("08")
        || state(cause).startsWith("57P")
        || cause instanceof SQLTransientConnectionException
        || cause instanceof SQLNonTransientConnectionException;
  }

  private static String state(Throwable cause) {
    return cause instanceof SQLException sql
        ? Objects.requireNonNullElse(sql.getSQLState(), "")
        : "";
  }
}
