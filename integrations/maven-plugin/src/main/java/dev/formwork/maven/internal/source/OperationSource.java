package dev.formwork.maven.internal.source;

import static dev.formwork.maven.internal.source.JavaSource.ASSERTIONS;
import static javax.lang.model.element.Modifier.FINAL;
import static javax.lang.model.element.Modifier.PRIVATE;
import static javax.lang.model.element.Modifier.STATIC;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Result;
import dev.formwork.operations.Transaction;
import dev.formwork.representers.Naming;
import dev.formwork.twins.common.Context;
import jakarta.validation.constraints.NotBlank;
import java.security.Principal;

/** Writes an operation that checks its caller and its input, and leaves one step to the user. */
public final class OperationSource {
  private final ClassName name;
  private final ClassName input;
  private final TypeName operation;

  public OperationSource(String packageName, String simpleName) {
    name = ClassName.get(packageName, simpleName);
    input = name.nestedClass(simpleName + "Form");
    operation =
        ParameterizedTypeName.get(
            ClassName.get(Operation.class), ClassName.get(Params.class), input);
  }

  public String text() {
    ParameterSpec note =
        ParameterSpec.builder(String.class, "note").addAnnotation(NotBlank.class).build();
    TypeSpec form =
        TypeSpec.recordBuilder(input)
            .addJavadoc("What a caller sends.\n")
            .recordConstructor(MethodSpec.constructorBuilder().addParameter(note).build())
            .build();
    FieldSpec contract =
        FieldSpec.builder(
                ParameterizedTypeName.get(ClassName.get(Contract.class), input, input),
                "CONTRACT",
                STATIC,
                FINAL)
            .initializer("\n    $T.builder($T.class).build()", Contract.class, input)
            .build();
    MethodSpec bean =
        MethodSpec.methodBuilder(JavaSource.decapitalized(name.simpleName()) + "Operation")
            .addAnnotation(JavaSource.BEAN)
            .returns(operation)
            .addParameter(Transaction.class, "transaction")
            .addCode(
                """
                return $T.builder($S, $T.class)
                    .stepWith("authenticate", (run, params) -> authenticate(run.context()))
                    .validateNew(CONTRACT, params -> params)
                    .map("read", $T::value)
                    .within(transaction, steps -> steps.map("perform", this::perform))
                    .build();
                """,
                Operation.class,
                Naming.KEBAB.apply(name.simpleName()),
                Params.class,
                Form.class)
            .build();
    MethodSpec authenticate =
        MethodSpec.methodBuilder("authenticate")
            .addModifiers(PRIVATE, STATIC)
            .addParameter(Context.class, "context")
            .beginControlFlow("if (context.find($T.class).isEmpty())", Principal.class)
            .addStatement(
                "throw $T.fail($T.UNAUTHENTICATED, $S)",
                Halt.class,
                FailureKind.class,
                "Sign in to do this.")
            .endControlFlow()
            .build();
    MethodSpec perform =
        MethodSpec.methodBuilder("perform")
            .addModifiers(PRIVATE)
            .returns(input)
            .addParameter(input, "form")
            .addComment("Do the work here. To refuse, and roll back, throw Halt.fail(reason).")
            .addStatement("return form")
            .build();
    TypeSpec type =
        TypeSpec.classBuilder(name)
            .addAnnotation(JavaSource.CONFIGURATION)
            .addType(form)
            .addField(contract)
            .addMethod(bean)
            .addMethod(authenticate)
            .addMethod(perform)
            .build();
    return JavaSource.text(JavaSource.file(name.packageName(), type));
  }

  public String testText() {
    TypeName failure = ParameterizedTypeName.get(ClassName.get(Result.Failure.class), input);
    String refused = "var failure = ($T) operation.call($T.form($S)$L)";
    String kind = "$T.assertThat(failure.kind()).isEqualTo($T.$L)";
    TypeSpec type =
        TypeSpec.classBuilder(name.simpleName() + "Test")
            .addAnnotation(JavaSource.SPRING_BOOT_TEST)
            .addField(EndpointTestSource.signedIn())
            .addField(
                FieldSpec.builder(operation, "operation", PRIVATE)
                    .addAnnotation(JavaSource.AUTOWIRED)
                    .build())
            .addMethod(
                JavaSource.test("performs")
                    .addStatement(
                        "var result = operation.call($T.form($S), SIGNED_IN)",
                        Params.class,
                        "note=Hello")
                    .addCode("\n")
                    .addStatement(
                        "$T.assertThat(result.value().note()).isEqualTo($S)", ASSERTIONS, "Hello")
                    .build())
            .addMethod(
                JavaSource.test("refusesInvalidInput")
                    .addStatement(refused, failure, Params.class, "note=", ", SIGNED_IN")
                    .addCode("\n")
                    .addStatement(kind, ASSERTIONS, FailureKind.class, FailureKind.INVALID)
                    .addStatement(
                        "$T.assertThat(failure.errors().toMap()).containsOnlyKeys($S)",
                        ASSERTIONS,
                        "note")
                    .build())
            .addMethod(
                JavaSource.test("isClosedToAnonymousCallers")
                    .addStatement(refused, failure, Params.class, "note=Hello", "")
                    .addCode("\n")
                    .addStatement(kind, ASSERTIONS, FailureKind.class, FailureKind.UNAUTHENTICATED)
                    .build())
            .build();
    return JavaSource.text(
        JavaSource.file(name.packageName(), type).addStaticImport(ASSERTIONS, "assertThat"));
  }
}
