package dev.formwork.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.jobs.Jobs;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.FailureKind;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.ErrorObject;
import dev.formwork.representers.jsonapi.JsonApiException;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.spring.internal.transactions.SpringTransaction;
import dev.formwork.twins.common.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class WiringTest {
  private final ApplicationContextRunner bare =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(FormworkAutoConfiguration.class));
  private final ApplicationContextRunner onJdbc =
      bare.withConfiguration(
          AutoConfigurations.of(
              DataSourceAutoConfiguration.class,
              DataSourceTransactionManagerAutoConfiguration.class));

  @Test
  void startsWithoutADatabaseJpaOrJobs() {
    bare.withClassLoader(new FilteredClassLoader(Jpa.class, Jobs.class))
        .run(
            app -> {
              assertThat(app).hasSingleBean(Api.class).doesNotHaveBean(Transaction.class);
              assertThat(app.getBean(Api.class).jsonApi().limits())
                  .usingRecursiveComparison()
                  .isEqualTo(Limits.defaults());
            });
  }

  @Test
  void atomicOperationsCanBeTurnedOff() {
    onJdbc.run(app -> assertThat(app.getBean(Api.class).openApi()).contains("/operations"));
    onJdbc
        .withPropertyValues("formwork.atomic-operations=false")
        .run(app -> assertThat(app.getBean(Api.class).openApi()).doesNotContain("/operations"));
  }

  record Pet(Long id, String name) {}

  @Test
  void givingWayToClientsIsOffUntilAPropertyTurnsItOn() {
    Resource<Pet> pets =
        Resource.builder("pets", Pet.class).id(Pet::id).attribute(Pet::name).build();
    ApplicationContextRunner shop =
        bare.withBean(
            Endpoint.class,
            () -> Endpoint.builder(pets, Repository.inMemory(Pet::id, same -> same)).build());

    shop.run(
        app -> {
          assertThat(pointerAtName(app.getBean(Api.class), "")).isEqualTo("/data/attributes");
          assertThatThrownBy(() -> pointerAtName(app.getBean(Api.class), "\"odd\":1"))
              .isInstanceOf(JsonApiException.class);
        });
    shop.withPropertyValues(
            "formwork.ignore-unknown-fields=true", "formwork.point-at-missing-members=true")
        .run(
            app ->
                assertThat(pointerAtName(app.getBean(Api.class), "\"odd\":1"))
                    .isEqualTo("/data/attributes/name"));
  }

  private static String pointerAtName(Api api, String attributes) {
    return String.valueOf(
        api.jsonApi()
            .createRequest("pets")
            .read("{\"data\":{\"type\":\"pets\",\"attributes\":{" + attributes + "}}}")
            .locate(ErrorObject.of(422, "missing", "is missing"), JsonPointer.compile("/name"))
            .pointer());
  }

  @Test
  void refusesAPathThatCannotBeMounted() {
    bare.withPropertyValues("formwork.path=api/*")
        .run(
            app ->
                assertThat(app)
                    .getFailure()
                    .hasRootCauseMessage(
                        "formwork.path must be a path such as /api or /api/v1, not 'api/*'"));
  }

  @Test
  void describesItsPropertiesForIdes() throws IOException {
    JsonNode metadata =
        JsonMapper.shared()
            .readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"));

    assertThat(metadata.get("properties").values())
        .allMatch(property -> property.has("description"))
        .extracting(property -> property.get("name").asString())
        .contains("formwork.base-url", "formwork.limits.include-depth", "formwork.jobs.threads");
  }

  @Test
  void aJobRunsOnlyIfSpringsTransactionCommits() {
    onJdbc.run(
        app -> {
          List<String> ran = new CopyOnWriteArrayList<>();
          Operation<String, String> note =
              Operation.builder("note", String.class).step("add", ran::add).build();
          Jobs jobs = app.getBean(Jobs.class).register(note);
          var spring = new TransactionTemplate(app.getBean(PlatformTransactionManager.class));

          String dropped =
              spring.execute(
                  status -> {
                    status.setRollbackOnly();
                    return jobs.enqueue(note, "dropped");
                  });
          assertThat(jobs.find(dropped)).isEmpty();
          spring.executeWithoutResult(status -> jobs.enqueue(note, "kept"));

          await().until(() -> ran.contains("kept"));
          assertThat(ran).containsExactly("kept");
        });
  }

  @Test
  void anAfterCommitActionWaitsForTheOutermostCommitWhoeverBeganIt() {
    onJdbc.run(
        app -> {
          Transaction transaction = app.getBean(Transaction.class);
          var spring = new TransactionTemplate(app.getBean(PlatformTransactionManager.class));
          List<String> ran = new ArrayList<>();
          Runnable action =
              () ->
                  ran.add("open: " + TransactionSynchronizationManager.isActualTransactionActive());
          Runnable work =
              () -> {
                transaction.execute(() -> transaction.afterCommit(action));
                ran.add("work");
              };

          transaction.execute(work);
          spring.executeWithoutResult(status -> work.run());
          spring.executeWithoutResult(
              status -> {
                work.run();
                status.setRollbackOnly();
              });

          assertThat(ran).containsExactly("work", "open: false", "work", "open: false", "work");
        });
  }

  @Test
  void aDatabaseThatIsAwayIsUnavailable() {
    var away = new DriverManagerDataSource("jdbc:h2:mem:away;IFEXISTS=TRUE");
    Transaction transaction = new SpringTransaction(new JdbcTransactionManager(away));

    assertThatThrownBy(() -> transaction.execute(() -> {}))
        .isInstanceOfSatisfying(
            Halt.class, halt -> assertThat(halt.kind()).isEqualTo(FailureKind.UNAVAILABLE));
  }
}
