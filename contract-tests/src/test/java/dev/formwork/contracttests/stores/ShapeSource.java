package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.stores.Shape.Cascade;
import dev.formwork.contracttests.stores.Shape.Hierarchy;
import dev.formwork.contracttests.stores.Shape.Link;
import dev.formwork.contracttests.stores.Shape.Members;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** Writes a shape's entities and endpoints as an application would, and compiles them. */
record ShapeSource(Shape shape) {
  private static final String FILE =
      """
      import dev.formwork.contracttests.stores.Thing;
      import dev.formwork.endpoints.*;
      import dev.formwork.forms.Contract;
      import dev.formwork.jpa.Jpa;
      import dev.formwork.operations.finder.*;
      import dev.formwork.representers.jsonapi.Resource;
      import jakarta.persistence.*;
      import java.math.BigDecimal;
      import java.util.*;

      public class Shape%d implements java.util.function.Function<Jpa, Endpoint<?>[]> {
        %s
        %s
        public Endpoint<?>[] apply(Jpa jpa) {
          return new Endpoint<?>[] {%s, %s};
        }
      }
      """;

  /** Returns a loader of one class for each shape, with its entities nested in it. */
  static ClassLoader compile(List<Shape> shapes, Path directory) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none",
                "-parameters",
                "-d",
                directory.toString(),
                "-cp",
                System.getProperty("java.class.path")));
    for (Shape shape : shapes) {
      Path file = directory.resolve("Shape" + shape.number() + ".java");
      arguments.add(Files.writeString(file, new ShapeSource(shape).text()).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    return new URLClassLoader(new URL[] {directory.toUri().toURL()}, Thing.class.getClassLoader());
  }

  private String text() {
    return FILE.formatted(
        shape.number(), entity(true), entity(false), endpoint(true), endpoint(false));
  }

  private String entity(boolean parent) {
    String name = name(parent);
    String table = shape.table(parent);
    StringJoiner text = new StringJoiner("\n").add("@Entity(name = \"%s\")".formatted(table));
    if (shape.soft()) {
      text.add("@org.hibernate.annotations.SQLRestriction(\"gone = false\")")
          .add(softDelete(table));
    }
    if (shape.key() == Shape.Key.ID_CLASS) {
      text.add("@IdClass(Thing.Parts.class)");
    }
    if (shape.hierarchy() != Hierarchy.NONE) {
      text.add("@Inheritance(strategy = InheritanceType.%s)".formatted(shape.hierarchy()));
    }
    text.add("public static class %s extends Thing {".formatted(name)).add(id());
    if (shape.versioned()) {
      text.add("@Version long version; public long getVersion() { return version; }");
    }
    if (isLinked(parent)) {
      text.add(relationship(parent));
    }
    text.add("}");
    if (shape.hierarchy() != Hierarchy.NONE) {
      text.add(shape.soft() ? softDelete(table) : "");
      text.add(
          "@Entity(name = \"special_%s\") public static class Special%s extends %s { int extra; }"
              .formatted(table, name, name));
    }
    String held = shape.isToMany(parent) ? "List<" + keyType() + ">" : keyType();
    return text.add(
            "public record %sForm(String label, boolean secret, String name, BigDecimal price%s) {}"
                .formatted(name, isLinked(parent) ? ", " + held + " " + field(parent) : ""))
        .toString();
  }

  private String softDelete(String table) {
    return "@org.hibernate.annotations.SQLDelete(sql = \"update %s set gone = true where %s = ?%s\")"
        .formatted(
            table,
            String.join(" = ? and ", shape.keyColumns("")),
            shape.versioned() ? " and version = ?" : "");
  }

  private String id() {
    return switch (shape.key()) {
      case IDENTITY, SEQUENCE ->
          "@Id @GeneratedValue(strategy = GenerationType.%s) %s"
              .formatted(shape.key(), property("Long", "id", ""));
      case ASSIGNED -> "@Id @Column(length = 20) " + property("String", "id", "");
      case EMBEDDED -> "@EmbeddedId " + property(keyType(), "id", "");
      case ID_CLASS ->
          """
          @Id @Column(length = 20) String code;
          @Id int part;
          public Thing.Parts getId() { return code == null ? null : new Thing.Parts(code, part); }
          public void setId(Thing.Parts id) { code = id.code(); part = id.part(); }
          """;
    };
  }

  private String relationship(boolean parent) {
    String target = name(!parent);
    boolean set = !parent || shape.members() == Members.SET;
    String declaration =
        !shape.isToMany(parent)
            ? property(target, field(parent), "")
            : property(
                (set ? "Set<" : "List<") + target + ">",
                field(parent),
                set ? " = new HashSet<>()" : " = new ArrayList<>()");
    return parent ? parentMapping() + declaration + helpers() : childMapping() + declaration;
  }

  private String parentMapping() {
    String options =
        fetch()
            + (shape.cascade() == Cascade.NONE
                ? ""
                : ", cascade = CascadeType." + (shape.deletesChildren() ? "ALL" : "PERSIST"))
            + (shape.cascade() == Cascade.ORPHANS ? ", orphanRemoval = true" : "");
    String joinTable =
        "@JoinTable(name = \"%s\", joinColumns = %s, inverseJoinColumns = %s) "
            .formatted(shape.linkTable(), joinColumns("parent_"), joinColumns("child_"));
    String order =
        switch (shape.members()) {
          case SET, BAG -> "";
          case POSITIONS -> "@OrderColumn(name = \"place\") ";
          case SORTED -> "@OrderBy(\"label desc\") ";
        };
    return order
        + switch (shape.link()) {
          case MAPPED_BY -> "@OneToMany(mappedBy = \"parents\", %s) ".formatted(options);
          case JOIN_COLUMN ->
              "@OneToMany(%s) @JoinColumns(%s) ".formatted(options, joinColumns("parent_"));
          case JOIN_TABLE -> "@OneToMany(%s) %s".formatted(options, joinTable);
          case MANY_TO_MANY -> "@ManyToMany(%s) %s".formatted(options, joinTable);
          case ONE_TO_ONE -> "@OneToOne(mappedBy = \"parents\", %s) ".formatted(options);
        };
  }

  private String childMapping() {
    return shape.link() == Link.MANY_TO_MANY
        ? "@ManyToMany(mappedBy = \"children\", %s) ".formatted(fetch())
        : "@%sToOne(%s) @JoinColumns(%s) "
            .formatted(
                shape.link() == Link.ONE_TO_ONE ? "One" : "Many", fetch(), joinColumns("parent_"));
  }

  private String helpers() {
    return !hasHelpers()
        ? ""
        : """
          public void add(Child child) { children.add(child); child.setParents(this); }
          public void remove(Child child) { children.remove(child); child.setParents(null); }
          """;
  }

  private String endpoint(boolean parent) {
    String codec =
        !shape.isComposite()
            ? ""
            : ", key -> key.code() + '-' + key.part(), text -> new %s(text.split(\"-\")[0], Integer.parseInt(text.split(\"-\")[1]))"
                .formatted(keyType());
    String resource =
        (shape.takesIds() ? ".allowClientIds()" : "")
            + (shape.versioned() ? ".attribute($T::getVersion)" : "")
            + (shape.isDerived()
                ? ""
                : ".attribute($T::getLabel).attribute($T::isSecret).attribute($T::getName).attribute($T::getPrice)")
            + (isLinked(parent) && !shape.isDerived()
                ? ".to%s($T::get%s)"
                    .formatted(shape.isToMany(parent) ? "Many" : "One", capital(field(parent)))
                : "");
    String contract =
        "Contract.builder($T.class, $TForm.class)"
            + (isLinked(parent) && !shape.isDerived()
                ? ".reference($TForm::%s, %s::getId)".formatted(field(parent), name(!parent))
                : "")
            + (parent && hasHelpers()
                ? ".field($TForm::children, it -> it.linkWith($T::add, $T::remove))"
                : "")
            + ".build()";
    return """
        Endpoint.builder(
                Resource.builder("%s", $T.class).id($T::getId%s)%s.build(),
                jpa.repository($T.class))%s
            .finder(Finder.builder($T::getId)%s%s.build())
            .policy(Thing.policy($T.class))
            .create(%s, context -> Thing.keptBy(context, new %s$T()))
            .update(%s)
            .delete()
            .build()
        """
        .formatted(
            field(!parent),
            codec,
            resource,
            shape.isDerived() ? ".fieldsOf(" + contract + ")" : "",
            shape.isDerived()
                ? ".byShownFields()"
                : ".by($T::getId, $T::getLabel, $T::getName, $T::getPrice)",
            throughLink(parent),
            contract,
            shape.hierarchy() == Hierarchy.NONE ? "" : "Special",
            contract)
        .replace("$T", name(parent));
  }

  private String throughLink(boolean parent) {
    String path = "Property.of($T.class, \"" + field(parent);
    String name = ".filter(%s.name\"))".formatted(path);
    if (!isLinked(parent) || !shape.isToMany(parent)) {
      return isLinked(parent) ? name : "";
    }
    return name
        + ".filter(%1$s.id\")).filter(%1$s\").count()).sort(%1$s\").count())".formatted(path);
  }

  private String joinColumns(String prefix) {
    return shape.keyColumns("").stream()
        .map(
            column ->
                "@JoinColumn(name = \"%s%s\", referencedColumnName = \"%s\")"
                    .formatted(prefix, column, column))
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String keyType() {
    return switch (shape.key()) {
      case IDENTITY, SEQUENCE -> "Long";
      case ASSIGNED -> "String";
      case EMBEDDED -> "Thing.Pair";
      case ID_CLASS -> "Thing.Parts";
    };
  }

  private String fetch() {
    return "fetch = FetchType." + (shape.eager() ? "EAGER" : "LAZY");
  }

  private boolean isLinked(boolean parent) {
    return parent || shape.hasBothSides();
  }

  private boolean hasHelpers() {
    return shape.helpers() && shape.link() == Link.MAPPED_BY;
  }

  private static String property(String type, String name, String start) {
    return "$T $n%s; public $T get$N() { return $n; } public void set$N($T $n) { this.$n = $n; }\n"
        .formatted(start)
        .replace("$T", type)
        .replace("$n", name)
        .replace("$N", capital(name));
  }

  private static String name(boolean parent) {
    return parent ? "Parent" : "Child";
  }

  private static String field(boolean parent) {
    return parent ? "children" : "parents";
  }

  private static String capital(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
