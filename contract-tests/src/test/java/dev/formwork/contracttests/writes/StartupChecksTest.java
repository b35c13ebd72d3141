package dev.formwork.contracttests.writes;

import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

class StartupChecksTest extends CrewsTestBase {
  record UnstoredForm(String name, String licence, String mood) {}

  StartupChecksTest() {
    crews.writeOnly("licence", String.class).writeOnly("mood", String.class);
  }

  @Override
  Endpoint.Builder<Crew> crewEndpoint() {
    return super.crewEndpoint()
        .finder(Finder.builder(Crew::getId).by(Crew::getMood).build())
        .policy(
            Policy.builder(Crew.class, Member.class)
                .scope(member -> Property.of(Crew::getMood).is("good"))
                .allowSignedIn(UPDATE, DELETE)
                .build())
        .update(Contract.builder(Crew.class, UnstoredForm.class).build());
  }

  @Test
  void whatTheMappingCannotFollowIsWarnedOfOnce() {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("dev.formwork");
    logger.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      api();
      api();
    } finally {
      logger.setFilter(null);
    }

    assertThat(warnings)
        .satisfiesExactly(
            finder ->
                assertThat(finder).startsWith("Crew.finder: Crew.mood is not a mapped attribute"),
            scope ->
                assertThat(scope).startsWith("Crew.scope: Crew.mood is not a mapped attribute"),
            column ->
                assertThat(column)
                    .isEqualTo(
                        "Crew.licence: UnstoredForm.licence takes it on update, but the mapping does not store it then, so a changed value is refused. Make the field locked() in that contract, or the column writable."),
            unmapped ->
                assertThat(unmapped)
                    .isEqualTo(
                        "Crew.mood: UnstoredForm.mood writes it, but it is not mapped, so the value is not stored. Map it, or make the field virtual()."));
  }
}
