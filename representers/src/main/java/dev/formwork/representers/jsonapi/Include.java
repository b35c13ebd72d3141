package dev.formwork.representers.jsonapi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One node of the tree that a request's include paths form. Not changed once it is shared. */
final class Include {
  static final Include NOTHING = root();

  final List<Include> children = new ArrayList<>();
  private final String name;
  private final @Nullable Field[] fields;

  private Include(String name, @Nullable Field[] fields) {
    this.name = name;
    this.fields = fields;
  }

  static Include root() {
    return new Include("", new Field[0]);
  }

  /** Returns the relationship that leads to this node from a resource, if it has one. */
  @Nullable Field fieldOf(ResourceType<?> type) {
    return fields[type.index];
  }

  @Nullable Include child(String name) {
    for (Include child : children) {
      if (child.name.equals(name)) {
        return child;
      }
    }
    return null;
  }

  Include add(String name, @Nullable Field[] fields) {
    Include child = child(name);
    if (child == null) {
      child = new Include(name, fields);
      children.add(child);
    }
    return child;
  }

  /** Returns every relationship that some path below this node may go through. */
  Set<Field> relationships() {
    Set<Field> all = new HashSet<>();
    for (Include child : children) {
      Arrays.stream(child.fields).filter(Objects::nonNull).forEach(all::add);
      all.addAll(child.relationships());
    }
    return all;
  }
}
