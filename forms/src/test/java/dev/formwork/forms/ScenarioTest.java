package dev.formwork.forms;

import static dev.formwork.forms.Content.FILLED;
import static dev.formwork.forms.Scene.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.formwork.forms.Scene.Item;
import dev.formwork.forms.Scene.ItemForm;
import dev.formwork.forms.Scene.Result;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Behaviour that is the same for JSON, form params and maps, at the root, nested and in a list. */
@ParameterizedClass
@MethodSource("dev.formwork.forms.Scene#all")
class ScenarioTest {
  private static final LocalDate DAY = LocalDate.of(2026, 1, 31);
  private static final Item ITEM = new Item(1L, "old", 3, DAY, List.of(1));

  @Parameter Scene scene;

  private Result submit(Map<String, Object> input) {
    return submit(contract -> {}, input);
  }

  private Result submit(
      Consumer<Contract.Builder<Item, ItemForm>> rules, Map<String, Object> input) {
    return scene.submit(rules, ITEM, input);
  }

  @Test
  void absentKeepsNullClearsAndUndeclaredIsIgnored() {
    Result result = submit(map("count", null, "sizes", List.of(4, 5), "class", map("name", "x")));

    assertThat(result.synced()).isEqualTo(new Item(1L, "old", null, DAY, List.of(4, 5)));
    assertThat(result.form().sent(ItemForm::count)).isTrue();
    assertThat(result.form().sent(ItemForm::name)).isFalse();
  }

  @Test
  void anEqualValueIsSentButIsNoChange() {
    Result result = submit(map("count", 3, "day", "2026-01-31", "sizes", List.of(1)));

    assertThat(result.form().sent(ItemForm::day)).isTrue();
    assertThat(result.form().changed()).isFalse();
    assertThat(result.synced()).isSameAs(ITEM);
  }

  @Test
  void everyFailingFieldReportsAndKeepsWhatWasTyped() {
    Result result =
        submit(map("name", "too long", "count", 1.5, "day", "2026-09-31", "sizes", List.of(1, -2)));

    assertThat(result.errors())
        .containsExactly(
            entry("name", List.of("size must be between 0 and 5")),
            entry("count", List.of("must be a whole number")),
            entry("day", List.of("must be a date such as 2026-12-31")),
            entry("sizes[1]", List.of("must be greater than 0")));
    assertThat(result.form().field(ItemForm::day).text()).isEqualTo("2026-09-31");
    assertThat(result.form().get(ItemForm::day)).isEqualTo(DAY);
    assertThat(result.form().get(ItemForm::name)).isEqualTo("too long");
  }

  @Test
  void errorsCarryTheirPathCodeArgumentsAndSource() {
    Result result =
        submit(c -> c.input(rules -> rules.required(ItemForm::count)), map("name", "too long"));
    FormError tooLong = result.all().list().get(0);
    FormError missing = result.all().list().get(1);

    assertThat(tooLong.path()).hasToString(scene.path("name"));
    assertThat(tooLong.code()).isEqualTo("Size");
    assertThat(tooLong.arguments()).isEqualTo(Map.of("min", 0, "max", 5));
    assertThat(tooLong.source()).contains(scene.source("name", true));
    assertThat(missing.code()).isEqualTo(FormError.MISSING);
    assertThat(missing.source()).contains(scene.source("count", false));
  }

  @Test
  void aWrongShapeNamesTheExpectedOne() {
    Result result = submit(map("name", List.of("a"), "count", map("a", 1), "sizes", map("a", 1)));

    assertThat(result.errors())
        .containsExactly(
            entry("name", List.of("must be text")),
            entry("count", List.of("must be a whole number")),
            entry("sizes", List.of("must be a list")));
  }

  @Test
  void listItemsAreCoercedSingly() {
    assertThat(submit(map("sizes", List.of("x", 2, "y"))).errors().keySet())
        .containsExactly("sizes[0]", "sizes[2]");
  }

  @Test
  void aFieldReportsOnlyItsFirstFailingStage() {
    Result result =
        submit(
            c ->
                c.object(
                    rules ->
                        rules
                            .required(ItemForm::count, FILLED)
                            .required(ItemForm::day, FILLED)
                            .required(ItemForm::sizes, FILLED)
                            .check(ItemForm::count, item -> false, "never")
                            .check(ItemForm::day, item -> false, "never")
                            .check(ItemForm::name, item -> false, "is refused")),
            map("name", "too long", "count", "x", "day", "", "sizes", List.of()));

    assertThat(result.errors())
        .containsExactly(
            entry("name", List.of("size must be between 0 and 5", "is refused")),
            entry("count", List.of("must be a whole number")),
            entry("day", List.of("must be filled")),
            entry("sizes", List.of("must be filled")));
  }

  @Test
  void zeroAndSpacesAreContent() {
    Result result =
        submit(
            c -> c.input(r -> r.required(ItemForm::name, FILLED).required(ItemForm::count, FILLED)),
            map("name", " ", "count", 0));

    assertThat(result.synced()).isEqualTo(new Item(1L, " ", 0, DAY, List.of(1)));
  }

  @Test
  void anOptionalKeyThatIsAbsentRunsNoRule() {
    Consumer<Contract.Builder<Item, ItemForm>> contract =
        c -> c.input(r -> r.optional(ItemForm::name).check(ItemForm::name, i -> false, "ran"));

    assertThat(submit(contract, map("count", 1)).errors()).isEmpty();
    assertThat(submit(contract, map("name", null)).errors()).containsKey("name");
  }

  @Test
  void inputRulesNeverSeeTheModel() {
    List<ItemForm> seen = new ArrayList<>();

    submit(c -> c.input(rules -> rules.rule(check -> seen.add(check.value()))), map("count", 9));

    assertThat(seen).singleElement().extracting("name", "count").containsExactly(null, 9);
  }

  @Test
  void annotationsInTheInputContextLetAnOldBadValueStay() {
    Item bad = new Item(1L, "far too long", 3, DAY, null);

    assertThat(scene.submit(c -> {}, bad, map("count", 4)).errors()).containsOnlyKeys("name");
    assertThat(scene.submit(c -> c.input(Rules::annotations), bad, map("count", 4)).errors())
        .isEmpty();
    assertThat(scene.submit(c -> c.input(Rules::annotations), bad, map("name", "longer")).errors())
        .containsOnlyKeys("name");
  }

  @Test
  void aLockedFieldIgnoresEvenNull() {
    Result result = submit(c -> c.field(ItemForm::name, FieldOptions::locked), map("name", null));

    assertThat(result.synced()).isSameAs(ITEM);
  }

  @Test
  void aStrictContractFlagsUnknownKeys() {
    Result result = submit(Contract.Builder::strict, map("nmae", "x"));

    assertThat(result.errors()).containsExactly(entry("nmae", List.of("is not allowed")));
    assertThat(result.all().list().get(0).source()).contains(scene.source("nmae", true));
  }

  @Test
  void hooksRunWhereverTheFormIs() {
    List<String> synced = new ArrayList<>();

    submit(
        c ->
            c.preprocess(p -> p.with("name", p.text("alias").orElseThrow()).without("count"))
                .field(ItemForm::name, field -> field.normalize(String::strip))
                .afterSync((item, form) -> synced.add(item.name() + item.count())),
        map("alias", " new ", "count", 8));

    assertThat(synced).containsExactly("new3");
  }
}
