package dev.formwork.contracttests.stores;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** One way to map parents with children. A child that knows its parents calls them "parents". */
record Shape(
    int number,
    Link link,
    Members members,
    Cascade cascade,
    Key key,
    Hierarchy hierarchy,
    boolean eager,
    boolean soft,
    boolean versioned,
    boolean helpers) {

  enum Link {
    MAPPED_BY,
    JOIN_COLUMN,
    JOIN_TABLE,
    MANY_TO_MANY,
    ONE_TO_ONE
  }

  enum Members {
    SET,
    BAG,
    POSITIONS,
    SORTED
  }

  enum Cascade {
    NONE,
    ALL,
    ORPHANS
  }

  enum Key {
    IDENTITY,
    SEQUENCE,
    ASSIGNED,
    EMBEDDED,
    ID_CLASS
  }

  enum Hierarchy {
    NONE,
    SINGLE_TABLE,
    JOINED
  }

  /** Returns shapes of which each twenty pair every link with every kind of members. */
  static List<Shape> sample(int count, long seed) {
    Random random = new Random(seed);
    List<Shape> shapes = new ArrayList<>();
    int turn = random.nextInt(15);
    for (int i = 0; i < count; i++) {
      int round = i / 5 + turn;
      Link link = Link.values()[i % 5];
      Hierarchy hierarchy = Hierarchy.values()[random.nextInt(3)];
      shapes.add(
          new Shape(
              i,
              link,
              link == Link.ONE_TO_ONE ? Members.SET : Members.values()[i % 4],
              Cascade.values()[(round + i % 5) % (link == Link.MANY_TO_MANY ? 2 : 3)],
              Key.values()[(round + i) % 5],
              hierarchy,
              random.nextBoolean(),
              hierarchy != Hierarchy.JOINED && random.nextInt(3) == 0,
              random.nextBoolean(),
              random.nextBoolean()));
    }
    return shapes;
  }

  /** Tells whether the resources, the references and the finders are left to the forms. */
  boolean isDerived() {
    return number % 3 == 1;
  }

  boolean hasBothSides() {
    return link != Link.JOIN_COLUMN && link != Link.JOIN_TABLE;
  }

  boolean hasJoinTable() {
    return link == Link.JOIN_TABLE || link == Link.MANY_TO_MANY;
  }

  boolean isComposite() {
    return key == Key.EMBEDDED || key == Key.ID_CLASS;
  }

  boolean takesIds() {
    return isComposite() || key == Key.ASSIGNED;
  }

  /** Tells whether deleting a parent deletes its children. */
  boolean deletesChildren() {
    return cascade != Cascade.NONE && link != Link.MANY_TO_MANY;
  }

  /** Tells whether a parent's or a child's relationship is a to-many. */
  boolean isToMany(boolean parent) {
    return parent ? link != Link.ONE_TO_ONE : link == Link.MANY_TO_MANY;
  }

  String table(boolean parent) {
    return (parent ? "parent" : "child") + number;
  }

  String linkTable() {
    return hasJoinTable() ? "link" + number : table(false);
  }

  /** Returns the columns of a key, each after a prefix. */
  List<String> keyColumns(String prefix) {
    return isComposite() ? List.of(prefix + "code", prefix + "part") : List.of(prefix + "id");
  }
}
