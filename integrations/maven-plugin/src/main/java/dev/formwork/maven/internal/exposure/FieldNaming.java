package dev.formwork.maven.internal.exposure;

import dev.formwork.maven.internal.entities.MappedClass;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.representers.Naming;
import dev.formwork.representers.internal.jsonapi.spec.MemberNames;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.atteo.evo.inflector.English;

/** Names for an entity and its properties that Java's records and JSON:API both allow. */
final class FieldNaming {
  // Java bars these from a record, but for id, which a contract takes for the model's own.
  private static final Set<String> NO_COMPONENTS =
      Set.of(
          "id",
          "clone",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private static final Pattern ALREADY_PLURAL = Pattern.compile(".*[^saiu]s");

  private final String[] words;
  private final Set<String> taken = new HashSet<>();

  FieldNaming(MappedClass entity) {
    String name = entity.type().getSimpleName().replaceFirst("(?<=.)Entity$", "");
    words = Naming.KEBAB.apply(name).split("-", -1);
    entity.properties().forEach(property -> taken.add(property.accessorName()));
  }

  /** Returns the resource's type, such as {@code sales-people}. */
  String plural() {
    String last = words[words.length - 1];
    String[] plural = words.clone();
    if (last.equals("person")) {
      plural[words.length - 1] = "people";
    } else if (!ALREADY_PLURAL.matcher(last).matches()) {
      plural[words.length - 1] = English.plural(last);
    }
    String type = String.join("-", plural);
    // That path belongs to atomic operations.
    return type.equals("operations") ? "operation-records" : type;
  }

  /** Returns the name in a record: a spelling that finds the property, if Java allows one. */
  String component(PersistentProperty property) {
    return Stream.of(spelling(property), property.name())
        .filter(name -> SourceVersion.isName(name) && !NO_COMPONENTS.contains(name))
        .findFirst()
        .orElseGet(() -> qualified(property.accessorName()));
  }

  /** Returns the name in documents, such as {@code supplierType} for {@code type}. */
  String member(String component) {
    return MemberNames.isLegalForField(component) ? component : qualified(component);
  }

  // The field url of getURL() reads better, and the getter's free for the field isFree.
  private static String spelling(PersistentProperty property) {
    String name = property.name();
    return name.equalsIgnoreCase(property.accessorName()) ? name : property.accessorName();
  }

  private String qualified(String name) {
    String bare = name.replaceAll("[_$]", "");
    String qualified =
        words[words.length - 1] + Character.toUpperCase(bare.charAt(0)) + bare.substring(1);
    while (!taken.add(qualified)) {
      qualified += "Value";
    }
    return qualified;
  }
}
