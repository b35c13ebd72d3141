package dev.formwork.endpoints.internal.writing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Works out the members that a to-many is to have from those that a caller sent. */
final class MemberLists {
  private MemberLists() {}

  /** Returns the sent members in their order, with the hidden ones where they stood. */
  static <K> List<K> keepingHidden(List<K> before, List<K> sent, Predicate<K> hidden) {
    Map<K, Integer> staying = counts(sent);
    Iterator<K> next = sent.iterator();
    List<K> members = new ArrayList<>();
    for (K member : before) {
      if (hidden.test(member)) {
        members.add(member);
      } else if (staying.merge(member, -1, Integer::sum) >= 0) {
        members.add(next.next());
      }
    }
    next.forEachRemaining(members::add);
    return members;
  }

  /** Returns the members with none more often than it was before, or than once. */
  static <K> List<K> withoutNewRepeats(List<K> before, List<K> members) {
    Map<K, Integer> allowed = counts(before);
    Map<K, Integer> seen = new HashMap<>();
    return members.stream()
        .filter(member -> seen.merge(member, 1, Integer::sum) <= allowed.getOrDefault(member, 1))
        .toList();
  }

  /**
   * Returns the members that stay as they stood and then the new ones, where order means nothing.
   */
  static <K> List<K> inFormerOrder(List<K> before, List<K> members) {
    Set<K> added = new LinkedHashSet<>(members);
    List<K> ordered = new ArrayList<>(before.stream().filter(added::contains).toList());
    before.forEach(added::remove);
    ordered.addAll(added);
    return ordered;
  }

  /** Returns the models that are not among the others, each once. */
  static List<Object> without(Collection<?> models, Collection<?> others) {
    Set<Object> seen =
        Collections.newSetFromMap(new IdentityHashMap<>(models.size() + others.size()));
    seen.addAll(others);
    List<Object> rest = new ArrayList<>(models.size());
    for (Object model : models) {
      if (seen.add(model)) {
        rest.add(model);
      }
    }
    return rest;
  }

  private static <K> Map<K, Integer> counts(List<K> members) {
    Map<K, Integer> counts = new HashMap<>();
    members.forEach(member -> counts.merge(member, 1, Integer::sum));
    return counts;
  }
}
