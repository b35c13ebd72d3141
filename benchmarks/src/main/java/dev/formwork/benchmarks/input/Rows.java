package dev.formwork.benchmarks.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A list whose rows are all sent back changed and in reverse order, to be matched by key. */
public final class Rows {
  /** A row. Its note is not in the form, so it survives only if the row is matched. */
  public record Line(Long id, int quantity, String note) {}

  record Order(List<Line> lines) {}

  record LineForm(Long id, int quantity) {}

  record OrderForm(List<LineForm> lines) {}

  private final Contract<Order, OrderForm> contract =
      Contract.builder(Order.class, OrderForm.class)
          .many(
              OrderForm::lines,
              Contract.builder(Line.class, LineForm.class).build(),
              rows -> rows.matchBy(LineForm::id))
          .build();
  private final Order order;
  private final List<Line> expected;
  private final byte[] body;

  /** Prepares a model and a body with so many rows. */
  public Rows(int count) {
    order = new Order(LongStream.range(0, count).mapToObj(id -> line(id, 1)).toList());
    expected = LongStream.range(0, count).mapToObj(i -> line(count - 1 - i, 2)).toList();
    body =
        expected.stream()
            .map(line -> "{\"id\":" + line.id() + ",\"quantity\":" + line.quantity() + "}")
            .collect(Collectors.joining(",", "{\"lines\":[", "]}"))
            .getBytes(UTF_8);
  }

  /** Validates and syncs the body, and returns the new rows. */
  public List<Line> update() {
    Form<Order, OrderForm> form = contract.form(order);
    form.validate(Params.json(body));
    return form.sync().lines();
  }

  /** Returns what {@link #update()} must. */
  public List<Line> expected() {
    return expected;
  }

  private static Line line(long id, int quantity) {
    return new Line(id, quantity, "note " + id);
  }
}
