package dev.formwork.benchmarks.service;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Refuses to let services be compared unless they answer, write and refuse alike. */
final class Agreement {
  private record Outcome(int status, JsonNode answer, List<String> changes) {}

  private final Database database;
  private final List<Service> services;

  Agreement(Database database, List<Service> services) {
    this.database = database;
    this.services = services;
  }

  void check(Scenario scenario) throws IOException, SQLException {
    database.serve(scenario.data());
    Map<Outcome, List<String>> outcomes = new LinkedHashMap<>();
    for (Service service : services) {
      outcomes
          .computeIfAbsent(outcome(scenario, service), outcome -> new ArrayList<>())
          .add(service.contestant.title);
    }
    if (outcomes.size() > 1) {
      Path report =
          Files.write(
              Service.OUTPUT.resolve("disagreement.txt"),
              outcomes.entrySet().stream()
                  .map(each -> each.getValue() + " " + each.getKey())
                  .toList());
      throw new IllegalStateException(
          "The services differ on " + scenario.key() + "; see " + report);
    }
  }

  /** Shows that no side is quick because it leaves out the scope or the constraints. */
  void checkRefusals() throws IOException, SQLException {
    database.serve(Dataset.USUAL);
    for (Service service : services) {
      Requests make = new Requests(service, Dataset.USUAL);
      for (Request request :
          List.of(
              make.article(Dataset.DRAFT),
              make.commentOn(Dataset.DRAFT, 0),
              make.retitle(Dataset.DRAFT, "A draft"),
              make.retitle(1, " "),
              make.retitle(1, "long ".repeat(25)))) {
        int status = service.send(request).statusCode();
        if (status / 100 != 4 || !database.changes().isEmpty()) {
          throw new IllegalStateException(
              service.contestant.title + " did not refuse " + request + ": " + status);
        }
      }
    }
  }

  private Outcome outcome(Scenario scenario, Service service) throws SQLException {
    HttpResponse<byte[]> response =
        service.succeed(scenario.request().apply(new Requests(service, scenario.data()), 77));
    JsonNode answer = PlainAnswer.of(response.body());
    if (scenario.effect() == Scenario.Effect.COMMENTS) {
      answer.findParents("id").forEach(comment -> ((ObjectNode) comment).put("id", "drawn"));
    }
    List<String> changes = database.changes();
    database.undo(scenario.effect());
    if (changes.size() != (scenario.effect() == Scenario.Effect.NONE ? 0 : scenario.operations())) {
      throw new IllegalStateException(
          service.contestant.title + " wrote " + changes + " for " + scenario.key());
    }
    return new Outcome(response.statusCode(), answer, changes);
  }
}
