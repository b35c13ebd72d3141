package dev.formwork.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Compiles what the scaffold writes, and runs its tests on Spring Boot, Hibernate and H2. */
class WrittenTestsTest {
  @TempDir private Path root;

  @Test
  void theyPassForEveryEntityAndAnOperation() throws Exception {
    SampleProject project = new SampleProject(root);
    project.scaffold(List.of("shop"), List.of("shop.PlaceOrder"));

    TestExecutionSummary summary = project.test();

    assertThat(summary.getFailures())
        .extracting(failure -> name(failure) + ": " + failure.getException())
        .isEmpty();
    assertThat(summary.getContainersSkippedCount()).as("only BankPaymentApiTest").isEqualTo(1);
    assertThat(summary.getTestsSucceededCount()).isEqualTo(102);
  }

  @Test
  void underAnotherNamingTheyFailOnlyWhereTheSourceIsBroken() throws Exception {
    SampleProject project = new SampleProject(root);
    project.configure("application.yml", "formwork:\n  path: /api\n  naming: kebab\n");
    project.scaffold(
        List.of(
            "Product",
            "Supplier",
            "Country",
            "Category",
            "PriceHistory",
            "Account",
            "shop.Request"),
        List.of("shop.PlaceOrder"));
    replace(project, "SupplierApi", ".requireSignInToRead()", "");
    replace(project, "AccountApi", ".id(Account::getId)", "$0.attribute(Account::getToken)");
    replace(project, "PriceHistoryApi", ".attribute(PriceHistory::getAmount)", "");
    replace(project, "RequestApi", ".update(contract)", "");
    replace(project, "CategoryApi", ".delete()", "");
    replace(project, "PlaceOrder", "@NotBlank", "");

    assertThat(project.test().getFailures())
        .extracting(WrittenTestsTest::name)
        .containsExactlyInAnyOrder(
            "shop.SupplierApiTest.isClosedToAnonymousCallers",
            "shop.AccountApiTest.showsWhatWasStored",
            "shop.PriceHistoryApiTest.showsWhatWasStored",
            "shop.RequestApiTest.updates",
            "shop.RequestApiTest.refusesInvalidInput",
            "shop.CategoryApiTest.deletes",
            "shop.CategoryApiTest.isClosedToAnonymousCallers",
            "shop.PlaceOrderTest.refusesInvalidInput");
  }

  private static void replace(SampleProject project, String name, String old, String edit)
      throws IOException {
    String file = "main/shop/" + name + ".java";
    assertThat(project.read(file)).contains(old);
    Files.writeString(project.file(file), project.read(file).replace(old, edit.replace("$0", old)));
  }

  private static String name(TestExecutionSummary.Failure failure) {
    return failure.getTestIdentifier().getSource().orElseThrow() instanceof MethodSource test
        ? test.getClassName() + "." + test.getMethodName()
        : failure.getTestIdentifier().getDisplayName();
  }
}
