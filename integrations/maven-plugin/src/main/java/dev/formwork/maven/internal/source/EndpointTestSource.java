package dev.formwork.maven.internal.source;

import static dev.formwork.maven.internal.source.JavaSource.ASSERTIONS;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Request;
import dev.formwork.endpoints.Response;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.maven.internal.exposure.EndpointOutline;
import dev.formwork.maven.internal.exposure.Exposure;
import dev.formwork.maven.internal.exposure.Exposure.Role;
import dev.formwork.maven.internal.samples.Sample;
import dev.formwork.maven.internal.samples.SampleResource;
import dev.formwork.representers.Naming;
import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.twins.common.Context;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.security.Principal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes an endpoint's test. It calls the {@code Api} bean and names the caller itself, so it holds
 * however the application signs people in, and it rolls back what it stores.
 */
public final class EndpointTestSource {
  private static final ClassName JSON_ASSERT =
      ClassName.get("org.skyscreamer.jsonassert", "JSONAssert");
  private static final ClassName JSON_PATH = ClassName.get("com.jayway.jsonpath", "JsonPath");
  private static final ClassName TRANSACTIONAL =
      ClassName.get("org.springframework.transaction.annotation", "Transactional");
  private static final List<String> FIELDS =
      List.of("api", "entityManager", "sample", "id", "created");

  private final EndpointOutline outline;
  private final SampleResource resource;
  private final Map<PersistentProperty, Sample> values;
  private final Naming naming;
  private final String all;
  private final CodeBlock one;

  public EndpointTestSource(EndpointOutline outline, SampleResource resource, Naming naming) {
    this.outline = outline;
    this.resource = resource;
    this.values = resource.values();
    this.naming = naming;
    this.all = "/" + outline.type();
    this.one = CodeBlock.of("$S + id", all + "/");
  }

  public String text() {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(EndpointSource.className(outline.entity().type()) + "Test")
            .addAnnotation(JavaSource.SPRING_BOOT_TEST)
            .addAnnotation(TRANSACTIONAL)
            .addField(signedIn())
            .addField(
                FieldSpec.builder(Api.class, "api", PRIVATE)
                    .addAnnotation(JavaSource.AUTOWIRED)
                    .build())
            .addField(
                FieldSpec.builder(EntityManager.class, "entityManager", PRIVATE)
                    .addAnnotation(PersistenceContext.class)
                    .build())
            .addField(String.class, "sample", PRIVATE)
            .addField(String.class, "id", PRIVATE)
            .addMethod(store())
            .addMethod(show());
    if (!resource.obstacle().isEmpty()) {
      type.addAnnotation(
          AnnotationSpec.builder(JavaSource.junit("Disabled"))
              .addMember("value", "$S", "Complete the sample: " + resource.obstacle())
              .build());
    }
    resource.change().map(this::update).ifPresent(type::addMethod);
    refusal().ifPresent(type::addMethod);
    if (outline.isWritable()) {
      type.addMethod(delete());
    }
    type.addMethod(closed());
    if (!sampled(true).isEmpty()) {
      type.addMethod(identifier());
    }
    type.addMethod(send());
    return JavaSource.text(
        JavaSource.file(outline.home(), type.build()).addStaticImport(ASSERTIONS, "assertThat"));
  }

  static FieldSpec signedIn() {
    return FieldSpec.builder(Context.class, "SIGNED_IN", PRIVATE, STATIC, FINAL)
        .initializer("$T.of($T.class, () -> $S)", Context.class, Principal.class, "ann")
        .build();
  }

  private MethodSpec store() {
    CodeBlock.Builder body = CodeBlock.builder();
    SampleCode code = new SampleCode(outline.home(), body, FIELDS);
    Map<String, String> data = new LinkedHashMap<>();
    data.put("type", '"' + outline.type() + '"');
    Optional.ofNullable(values.get(outline.id()))
        .ifPresent(id -> data.put("id", "\"" + id.value() + '"'));
    Map<String, String> attributes = new LinkedHashMap<>();
    sampled(false).forEach((field, sample) -> attributes.put(name(field), SampleJson.of(sample)));
    Map<String, String> relationships = new LinkedHashMap<>();
    List<CodeBlock> identifiers = new ArrayList<>();
    sampled(true)
        .forEach(
            (field, sample) -> {
              Sample row = sample instanceof Sample.Items many ? many.items().get(0) : sample;
              relationships.put(name(field), row == sample ? "{\"data\": %s}" : "{\"data\": [%s]}");
              identifiers.add(CodeBlock.of("identifier($L)", code.of(row)));
            });
    if (!attributes.isEmpty()) {
      data.put("attributes", SampleJson.object(attributes));
    }
    if (!relationships.isEmpty()) {
      data.put("relationships", SampleJson.object(relationships));
    }
    CodeBlock sample =
        document("sample", "{\"data\": " + SampleJson.object(data) + "}", identifiers);
    if (outline.canCreate()) {
      body.add(sample)
          .addStatement(
              "$T created = send(SIGNED_IN, $S, $S, sample, 201)", Response.class, "POST", all)
          .addStatement("id = $T.read(created.text(), $S)", JSON_PATH, "$.data.id");
    } else {
      CodeBlock row = code.row(outline.entity().type(), values);
      String getter = outline.id().getter(outline.home()).orElseThrow().getName();
      body.add(sample).addStatement("id = $T.valueOf($L.$L())", String.class, row, getter);
    }
    return MethodSpec.methodBuilder(outline.canCreate() ? "create" : "store")
        .addAnnotation(JavaSource.junit("BeforeEach"))
        .addCode(body.build())
        .build();
  }

  private MethodSpec show() {
    MethodSpec.Builder test =
        JavaSource.test("showsWhatWasStored")
            .addException(Exception.class)
            .addStatement("$T shown = $L.text()", String.class, call("GET", one, "\"\"", 200))
            .addCode("\n");
    List<String> respelt =
        sampled(false).keySet().stream()
            .filter(field -> !SampleResource.comesBackAsSent(field.property()))
            .map(field -> "$.data.attributes." + name(field))
            .toList();
    CodeBlock.Builder expected = CodeBlock.builder();
    if (respelt.isEmpty()) {
      expected.add("sample");
    } else {
      test.addComment("These have a format of their own.");
      expected.add("$T.parse(sample)", JSON_PATH);
      respelt.forEach(path -> expected.add(".delete($S)", path));
      expected.add(".jsonString()");
    }
    test.addStatement("$T.assertEquals($Z$L, shown, false)", JSON_ASSERT, expected.build());
    List<Exposure> secrets = outline.secrets();
    if (!secrets.isEmpty()) {
      test.addStatement(
          "$T.assertThat(shown).doesNotContain($Z$L)",
          ASSERTIONS,
          secrets.stream()
              .map(field -> CodeBlock.of("$S", '"' + name(field) + '"'))
              .collect(CodeBlock.joining(",$W")));
    }
    return test.build();
  }

  private MethodSpec update(SampleResource.Change change) {
    return JavaSource.test("updates")
        .addException(Exception.class)
        .addCode(patch(change.attribute(), SampleJson.of(change.sample())))
        .addStatement(call("PATCH", one, "change", 200))
        .addCode("\n")
        .addStatement("$T shown = $L.text()", String.class, call("GET", one, "\"\"", 200))
        .addStatement("$T.assertEquals(change, shown, false)", JSON_ASSERT)
        .build();
  }

  // Without a required attribute, a list for a single value is invalid.
  private Optional<MethodSpec> refusal() {
    Optional<Exposure> required = resource.required();
    return required
        .or(() -> resource.updatable().stream().findFirst())
        .map(
            field ->
                JavaSource.test("refusesInvalidInput")
                    .addCode(patch(field, required.isPresent() ? "null" : "[]"))
                    .addStatement(
                        "$T errors = $L.text()", String.class, call("PATCH", one, "change", 422))
                    .addCode("\n")
                    .addStatement(
                        "$T.assertThat(errors).contains($S)",
                        ASSERTIONS,
                        "/data/attributes/" + name(field))
                    .build());
  }

  private MethodSpec delete() {
    return JavaSource.test("deletes")
        .addStatement(call("DELETE", one, "\"\"", 204))
        .addStatement(call("GET", one, "\"\"", 404))
        .build();
  }

  private MethodSpec closed() {
    MethodSpec.Builder test = JavaSource.test("isClosedToAnonymousCallers");
    String anonymous = "send($T.empty(), $S, $L, $L, 401)";
    CodeBlock list = CodeBlock.of("$S", all);
    test.addStatement(anonymous, Context.class, "GET", list, "\"\"");
    test.addStatement(anonymous, Context.class, "GET", one, "\"\"");
    if (outline.canCreate()) {
      test.addStatement(anonymous, Context.class, "POST", list, "sample");
    }
    if (outline.isWritable()) {
      test.addStatement(anonymous, Context.class, "DELETE", one, "\"\"");
    }
    return test.build();
  }

  private static MethodSpec identifier() {
    return MethodSpec.methodBuilder("identifier")
        .addModifiers(PRIVATE)
        .returns(String.class)
        .addParameter(Object.class, "row")
        .addStatement("var resource = api.jsonApi().resourceOf(row.getClass()).orElseThrow()")
        .addStatement(
            "return $S.formatted(resource.type(), resource.idText(row))",
            "{\"type\": \"%s\", \"id\": \"%s\"}")
        .build();
  }

  private static MethodSpec send() {
    return MethodSpec.methodBuilder("send")
        .addModifiers(PRIVATE)
        .returns(Response.class)
        .addParameter(Context.class, "caller")
        .addParameter(String.class, "method")
        .addParameter(String.class, "path")
        .addParameter(String.class, "body")
        .addParameter(int.class, "status")
        .addComment("So that the answer comes from the database.")
        .addStatement("entityManager.flush()")
        .addStatement("entityManager.clear()")
        .addStatement(
            "$1T request = $1T.of(method, path).withContext(caller).withBody(body)", Request.class)
        .addStatement(
            "$T response = api.handle(request.withHeader($S, $T.MEDIA_TYPE))",
            Response.class,
            "Content-Type",
            JsonApi.class)
        .addStatement(
            "$T.assertThat(response.status()).as(response::text).isEqualTo(status)", ASSERTIONS)
        .addStatement("return response")
        .build();
  }

  private static CodeBlock call(String method, CodeBlock path, String body, int status) {
    return CodeBlock.of("send(SIGNED_IN, $S, $L, $L, $L)", method, path, body, status);
  }

  private CodeBlock patch(Exposure attribute, String json) {
    String change =
        "{\"data\": {\"type\": \"%s\", \"id\": \"%%s\", \"attributes\": {%s}}}"
            .formatted(outline.type(), SampleJson.member(name(attribute), json));
    return document("String change", change, List.of(CodeBlock.of("id")));
  }

  private static CodeBlock document(String variable, String json, List<CodeBlock> arguments) {
    CodeBlock.Builder code = CodeBlock.builder().add("$L =$>$>\n\"\"\"\n", variable);
    if (arguments.isEmpty()) {
      code.add("$L\"\"\"", json.replace("%%", "%"));
    } else {
      code.add("$L\"\"\"\n    .formatted($L)", json, CodeBlock.join(arguments, ",$W"));
    }
    return code.add(";$<$<\n").build();
  }

  /**
   * Returns the relationships, or else the attributes, that documents have and the sample fills.
   */
  private Map<Exposure, Sample> sampled(boolean relationships) {
    Map<Exposure, Sample> sampled = new LinkedHashMap<>();
    for (Exposure field : outline.exposures(Role.WRITTEN, Role.SHOWN)) {
      Sample sample = values.get(field.property());
      if (sample != null && field.property().isRelationship() == relationships) {
        sampled.put(field, sample);
      }
    }
    return sampled;
  }

  private String name(Exposure field) {
    return naming.apply(field.member());
  }
}
