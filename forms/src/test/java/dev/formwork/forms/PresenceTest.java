package dev.formwork.forms;

import static dev.formwork.forms.Content.ANY;
import static dev.formwork.forms.Content.FILLED;
import static dev.formwork.forms.Scene.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Scene.Item;
import dev.formwork.forms.Scene.ItemForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PresenceTest {
  private static final String NOTHING = "(nothing)";
  private static final String VALID = "valid";
  private static final String MISSING = "is missing";
  private static final String EMPTY = "must be filled";

  record Row(
      boolean required, Content content, String held, String sent, String input, String object) {}

  static Stream<Arguments> cells() {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row(true, ANY, null, NOTHING, MISSING, MISSING));
    rows.add(new Row(true, ANY, "a", NOTHING, MISSING, VALID));
    rows.add(new Row(false, FILLED, null, NOTHING, VALID, VALID));
    rows.add(new Row(false, FILLED, "", NOTHING, VALID, EMPTY));
    rows.add(new Row(false, ANY, "a", null, VALID, VALID));
    for (String held : new String[] {null, "", "a"}) {
      rows.add(new Row(true, ANY, held, null, VALID, VALID));
      for (String sent : new String[] {null, ""}) {
        rows.add(new Row(true, FILLED, held, sent, EMPTY, EMPTY));
        rows.add(new Row(false, FILLED, held, sent, EMPTY, EMPTY));
      }
    }
    return Scene.all().flatMap(scene -> rows.stream().map(row -> Arguments.of(scene, row)));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void givesEachCellOfTheTable(Scene scene, Row row) {
    Consumer<Rules<ItemForm>> rule =
        rules -> {
          if (row.required) {
            rules.required(ItemForm::name, row.content);
          } else {
            rules.optional(ItemForm::name, row.content);
          }
        };
    Item item = new Item(1L, row.held, null, null, null);
    Map<String, Object> input = NOTHING.equals(row.sent) ? map() : map("name", row.sent);

    expect(scene.submit(contract -> contract.input(rule), item, input), row.input, row);
    expect(scene.submit(contract -> contract.object(rule), item, input), row.object, row);
  }

  private static void expect(Scene.Result result, String verdict, Row row) {
    if (verdict.equals(VALID)) {
      assertThat(result.errors()).isEmpty();
      assertThat(result.synced().name()).isEqualTo(NOTHING.equals(row.sent) ? row.held : row.sent);
    } else {
      assertThat(result.errors()).isEqualTo(Map.of("name", List.of(verdict)));
    }
  }
}
