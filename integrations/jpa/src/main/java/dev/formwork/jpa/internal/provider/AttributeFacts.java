package dev.formwork.jpa.internal.provider;

import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a mapping says of one attribute beyond the metamodel.
 *
 * @param target the class of the value, or of a collection's members
 * @param mappedBy the target's attribute that owns the relationship; "" if this one does
 * @param position its place among the columns of a composite value
 * @param columns none for a collection of entities, or if the provider does not say
 */
public record AttributeFacts(
    Class<?> target,
    String mappedBy,
    Set<Fact> facts,
    int position,
    List<MappedColumn> columns,
    Function<Object, @Nullable Object> reader,
    BiConsumer<Object, @Nullable Object> writer) {

  /** What can be true of an attribute. */
  public enum Fact {
    INSERTABLE,
    UPDATABLE,
    /** The provider or the database gives it a value. */
    GENERATED,
    /** What is read may differ from what was written, whatever the value. */
    DERIVED,
    /** The provider knows its columns to take null. */
    NULLABLE,
    /** A converter or a user type makes what the column holds. */
    CONVERTED,
    /** That converter stores a value for null. */
    CONVERTS_NULL,
    /** It is a list with a column for positions. */
    INDEXED,
    /** It is a one-to-many whose key is in its members' table. */
    KEY_IN_TARGET,
    /** Its join table has rows that loading it leaves out, and a query's join may not. */
    HIDES_LINKS,
    /** It is a to-one whose target is loaded with its owner. */
    EAGER,
    CASCADES_PERSIST,
    CASCADES_DELETE,
    REMOVES_ORPHANS
  }
}
