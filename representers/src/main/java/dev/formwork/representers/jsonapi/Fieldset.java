package dev.formwork.representers.jsonapi;

import java.util.List;
import java.util.function.Predicate;

/** The fields of one resource that a document shows, in declared order. */
final class Fieldset {
  final Field[] attributes;
  final Field[] relationships;

  Fieldset(List<Field> fields, Predicate<Field> chosen) {
    attributes =
        fields.stream().filter(chosen).filter(f -> !f.isRelationship()).toArray(Field[]::new);
    relationships =
        fields.stream().filter(chosen).filter(Field::isRelationship).toArray(Field[]::new);
  }
}
