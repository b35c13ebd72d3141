package dev.formwork.representers.internal.jsonapi.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The fields of one resource that a document shows, in declared order. */
public final class Fieldset {
  public final BoundField[] attributes;
  public final BoundField[] relationships;

  public Fieldset(List<BoundField> fields, Predicate<BoundField> chosen) {
    List<BoundField> plain = new ArrayList<>();
    List<BoundField> related = new ArrayList<>();
    for (BoundField field : fields) {
      if (chosen.test(field)) {
        (field.isRelationship() ? related : plain).add(field);
      }
    }
    attributes = plain.toArray(new BoundField[0]);
    relationships = related.toArray(new BoundField[0]);
  }
}
