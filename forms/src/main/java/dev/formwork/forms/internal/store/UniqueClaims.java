package dev.formwork.forms.internal.store;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The unique values that one write is about to take. Whoever stores the model puts this in the
 * form's context, and so can tell afterwards which field lost a race.
 */
public final class UniqueClaims {
  /**
   * One row's claim to a key.
   *
   * @param path leads from the root's model to the unique property
   * @param reject gives the field its error
   */
  public record Claim(KeyedRows rows, List<Object> key, List<Object> path, Runnable reject) {}

  /** Whether the root's model has no row yet, even if it has an id. */
  public final boolean creates;

  /** Whether a valid form leaves the query to {@link #anyShared}, once its row is stored. */
  public final boolean checkedLater;

  /** Stores the earlier writes that wait, which a query for a key might not see. */
  public final Runnable beforeQuery;

  private List<Claim> claims = List.of();

  public UniqueClaims(boolean creates, boolean checkedLater, Runnable beforeQuery) {
    this.creates = creates;
    this.checkedLater = checkedLater;
    this.beforeQuery = beforeQuery;
  }

  /** Notes the claims of a validation, in place of an earlier one's. */
  public void note(List<Claim> made) {
    claims = made;
  }

  /**
   * Rejects the field whose property the store has refused, and tells whether there is one.
   *
   * @param orBelow whether the path may end at a list, if just one of its rows has a claim
   */
  public boolean rejectAt(List<Object> path, boolean orBelow) {
    List<Claim> meant =
        claims.stream()
            .filter(claim -> !path.isEmpty() && claim.path.size() >= path.size())
            .filter(claim -> path.equals(orBelow ? claim.path.subList(0, path.size()) : claim.path))
            .toList();
    if (meant.stream().map(Claim::path).distinct().count() != 1) {
      return false;
    }
    meant.get(0).reject.run();
    return true;
  }

  /** Tells whether one of some stored writes shares a key with a row, in a query for each key. */
  public static boolean anyShared(List<UniqueClaims> writes) {
    Map<KeyedRows, Map<Object, List<Object>>> keys = new LinkedHashMap<>();
    for (UniqueClaims write : writes) {
      for (Claim claim : write.claims) {
        keys.computeIfAbsent(claim.rows, unused -> new HashMap<>())
            .put(claim.rows.identity(claim.key), claim.key);
      }
    }
    return keys.entrySet().stream()
        .anyMatch(
            ofKey -> ofKey.getKey().count(ofKey.getValue().values()) > ofKey.getValue().size());
  }
}
