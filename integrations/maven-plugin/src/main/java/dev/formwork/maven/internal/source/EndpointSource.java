package dev.formwork.maven.internal.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.forms.Contract;
import dev.formwork.forms.FieldOptions;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.maven.internal.exposure.EndpointOutline;
import dev.formwork.maven.internal.exposure.Exposure;
import dev.formwork.maven.internal.exposure.Exposure.Role;
import dev.formwork.operations.finder.Finder;
import dev.formwork.representers.Naming;
import dev.formwork.representers.jsonapi.Resource;
import java.lang.reflect.Modifier;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Writes an entity's form record and endpoint, as one configuration class. */
public final class EndpointSource {
  private static final ClassName JPA = ClassName.get("dev.formwork.jpa", "Jpa");

  private final EndpointOutline outline;
  private final Naming naming;
  private final ClassName entity;
  private final ClassName api;
  private final ClassName form;

  public EndpointSource(EndpointOutline outline, Naming naming) {
    this.naming = naming;
    this.outline = outline;
    this.entity = ClassName.get(outline.entity().type());
    this.api = ClassName.get(outline.home(), className(outline.entity().type()));
    this.form = api.nestedClass(entity.simpleName() + "Form");
  }

  /** Returns the simple name of the class that holds an entity's endpoint. */
  public static String className(Class<?> entity) {
    return entity.getSimpleName() + "Api";
  }

  public String text() {
    TypeSpec.Builder type = TypeSpec.classBuilder(api).addAnnotation(JavaSource.CONFIGURATION);
    if (outline.isWritable()) {
      type.addType(form());
    }
    type.addMethod(endpoint());
    var file = JavaSource.file(outline.home(), type.build());
    actions().forEach(file::addStaticImport);
    return JavaSource.text(file);
  }

  /** Returns code that calls a class's constructor without parameters, from a package. */
  static CodeBlock construction(Class<?> type, String from) {
    boolean reachable =
        Arrays.stream(type.getDeclaredConstructors())
            .filter(constructor -> constructor.getParameterCount() == 0)
            .map(constructor -> constructor.getModifiers())
            .anyMatch(
                access ->
                    Modifier.isPublic(access)
                        || (!Modifier.isPrivate(access) && type.getPackageName().equals(from)));
    return reachable
        ? CodeBlock.of("new $T()", type)
        : CodeBlock.of(
            "$T.instantiateClass($T.class)",
            ClassName.get("org.springframework.beans", "BeanUtils"),
            type);
  }

  private TypeSpec form() {
    MethodSpec.Builder components = MethodSpec.constructorBuilder();
    for (Exposure field : outline.exposures(Role.WRITTEN)) {
      ParameterSpec.Builder component =
          ParameterSpec.builder(typeInForm(field.property()), field.component());
      if (!field.member().equals(field.component())) {
        component.addAnnotation(
            AnnotationSpec.builder(JsonProperty.class)
                .addMember("value", "$S", naming.apply(field.member()))
                .build());
      }
      components.addParameter(component.build());
    }
    return TypeSpec.recordBuilder(form)
        .addJavadoc("What clients write and read. The constraints are the entity's.\n")
        .recordConstructor(components.build())
        .build();
  }

  private static TypeName typeInForm(PersistentProperty property) {
    if (!property.isRelationship()) {
      return TypeName.get(property.type());
    }
    Class<?> id = EndpointOutline.idClassOf(property.itemType());
    Class<?> many = Set.class.isAssignableFrom(property.rawType()) ? Set.class : List.class;
    return property.isContainer() ? ParameterizedTypeName.get(many, id) : TypeName.get(id);
  }

  private CodeBlock resource() {
    CodeBlock.Builder chain =
        CodeBlock.builder()
            .add("var resource = $T.builder($S, $T.class)", Resource.class, outline.type(), entity)
            .add(link(".id($L)", getter(outline.id())));
    if (outline.canCreate() && outline.needs(outline.id())) {
      chain.add(link(".allowClientIds()"));
    }
    for (Exposure field : outline.exposures(Role.SHOWN)) {
      PersistentProperty property = field.property();
      String kind =
          !property.isRelationship() ? "attribute" : property.isContainer() ? "toMany" : "toOne";
      CodeBlock options =
          field.member().equals(property.accessorName())
              ? CodeBlock.of("")
              : CodeBlock.of(", field -> field.as($S)", naming.apply(field.member()));
      chain.add(link(".$L($L$L)", kind, getter(property), options));
    }
    return built(chain);
  }

  private CodeBlock contract() {
    CodeBlock.Builder chain =
        CodeBlock.builder()
            .add("var contract = $T.builder($T.class, $T.class)", Contract.class, entity, form)
            .add(link(".modelConstraints()"));
    for (Exposure field : outline.exposures(Role.WRITTEN)) {
      PersistentProperty property = field.property();
      if (!List.of(property.name(), property.accessorName()).contains(field.component())) {
        chain.add(
            link(
                ".field($T::$L, field -> field.from($L)$L)",
                form,
                field.component(),
                getter(property),
                property.name().equals("id") ? ".writable()" : ""));
      }
    }
    return built(chain);
  }

  private List<Exposure> writtenOnce() {
    return outline.exposures(Role.WRITTEN).stream()
        .filter(field -> !field.property().isUpdatable())
        .toList();
  }

  private CodeBlock updateContract() {
    CodeBlock.Builder chain = CodeBlock.builder().add("var update = contract.toBuilder()");
    for (Exposure field : writtenOnce()) {
      chain.add(link(".field($T::$L, $T::locked)", form, field.component(), FieldOptions.class));
    }
    return built(chain);
  }

  private CodeBlock policy() {
    CodeBlock.Builder chain =
        CodeBlock.builder()
            .add(
                "var policy = $T.builder($T.class, $T.class)",
                Policy.class,
                entity,
                Principal.class)
            .add(link(".requireSignInToRead()"));
    if (outline.isWritable()) {
      CodeBlock actions =
          actions().stream()
              .map(action -> CodeBlock.of("$L", action))
              .collect(CodeBlock.joining(", "));
      chain.add(link(".allowSignedIn($L)", actions));
    }
    return built(chain);
  }

  private List<Policy.Action> actions() {
    return Arrays.stream(Policy.Action.values())
        .filter(
            action -> action == Policy.Action.CREATE ? outline.canCreate() : outline.isWritable())
        .toList();
  }

  private MethodSpec endpoint() {
    CodeBlock.Builder chain =
        CodeBlock.builder()
            .add("return $T.builder(resource, jpa.repository($T.class))", Endpoint.class, entity);
    if (outline.isWritable()) {
      chain.add(link(".fieldsOf(contract)"));
    }
    chain
        .add(
            link(
                ".finder($T.builder($L).byShownFields().build())",
                Finder.class,
                getter(outline.id())))
        .add(link(".policy(policy)"));
    if (outline.canCreate()) {
      chain.add(
          link(
              ".create(contract, context -> $L)",
              construction(outline.entity().type(), outline.home())));
    } else if (outline.isWritable()) {
      chain.add(
          link(
              "// No create: a new one needs $L, which the form lacks.",
              outline.unwritableNeeds()));
    }
    if (outline.isWritable()) {
      chain
          .add(link(".update($L)", writtenOnce().isEmpty() ? "contract" : "update"))
          .add(link(".delete()"));
    }
    return MethodSpec.methodBuilder(JavaSource.decapitalized(entity.simpleName()) + "Endpoint")
        .addAnnotation(JavaSource.BEAN)
        .returns(ParameterizedTypeName.get(ClassName.get(Endpoint.class), entity))
        .addParameter(JPA, "jpa")
        .addCode(resource())
        .addCode(outline.isWritable() ? contract() : CodeBlock.of(""))
        .addCode(writtenOnce().isEmpty() ? CodeBlock.of("") : updateContract())
        .addCode(policy())
        .addCode(built(chain))
        .build();
  }

  private CodeBlock getter(PersistentProperty property) {
    return CodeBlock.of("$T::$L", entity, property.getter(outline.home()).orElseThrow().getName());
  }

  private static CodeBlock link(String format, Object... arguments) {
    return CodeBlock.of("\n    " + format, arguments);
  }

  private static CodeBlock built(CodeBlock.Builder chain) {
    return chain.add(link(".build();\n")).build();
  }
}
