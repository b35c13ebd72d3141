package dev.formwork.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.formwork.forms.Blog.Status;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.json.JsonMapper;

class TypesTest {
  private static <F> Form<F, F> submit(Class<F> type, Params params) {
    Form<F, F> form = Contract.builder(type).build().form();
    form.validate(params);
    return form;
  }

  private static Params json(String body) {
    return Params.json(body.replace('\'', '"'));
  }

  record Mixed(String text, Integer count, Boolean flag, BigDecimal price, Status status) {}

  @Test
  void formParamsAreForgivingAndEmptyMeansNull() {
    assertThat(
            submit(Mixed.class, Params.form("text=&count=+7+&flag=&price=0.10&status=DRAFT"))
                .sync())
        .isEqualTo(new Mixed(null, 7, null, new BigDecimal("0.10"), Status.DRAFT));
  }

  @Test
  void jsonConvertsTextOnlyToTypesThatItLacks() {
    assertThat(
            submit(Mixed.class, json("{'text':'','count':7.0,'price':'0.10','status':'draft'}"))
                .sync())
        .isEqualTo(new Mixed("", 7, null, new BigDecimal("0.10"), Status.DRAFT));
    assertThat(
            submit(
                    Mixed.class,
                    json("{'text':1,'count':'7','flag':'true','price':'','status':'DRAFT'}"))
                .errors())
        .hasToString(
            "[text must be text, count must be a whole number, flag must be true or false, price"
                + " must be a number such as 1234.50, status must be one of: draft, published]");
  }

  @Test
  void aMapMayHoldTypedValues() {
    record Typed(UUID id, LocalDate day, Status status, double ratio, Set<Long> codes) {}
    Typed typed = new Typed(new UUID(1, 2), LocalDate.EPOCH, Status.DRAFT, 0.1, Set.of(1L));
    Map<String, Object> values =
        Map.of(
            "id",
            typed.id,
            "day",
            typed.day,
            "status",
            typed.status,
            "ratio",
            0.1,
            "codes",
            Set.of(1));

    assertThat(submit(Typed.class, Params.of(values)).sync()).isEqualTo(typed);
  }

  @Test
  void aPrimitiveCannotBeNull() {
    record Counted(int count) {}

    assertThat(submit(Counted.class, json("{'count': null}")).errors())
        .isEqualTo(submit(Counted.class, Params.form("count=")).errors())
        .hasToString("[count must be filled]");
  }

  @Test
  void hiddenInputsEmptyWhatTheBrowserLeavesOut() {
    record Prefs(boolean mail, Boolean sms, List<String> topics, Map<String, Boolean> days) {}
    var contract = Contract.builder(Prefs.class, Prefs.class).build();
    Prefs before = new Prefs(true, true, List.of("a"), Map.of("mon", true, "tue", false));
    Prefs after = new Prefs(false, false, List.of(), Map.of("mon", false, "tue", true));

    for (String body :
        List.of(
            "_mail=on&_sms=on&_topics=1&_days[mon]=on&_days[tue]=on&days[tue]=on",
            "mail=&sms=0&topics[]=&days[mon]=&days[tue]=0&days[tue]=1")) {
      assertThat(contract.form(before).fill(Params.form(body)).sync()).isEqualTo(after);
    }
  }

  @Test
  void servletParamsGiveTheLastOfARepeatedScalarAndUploads() throws IOException {
    record Post(boolean live, List<String> tags, Upload image, Upload other) {}
    Upload image =
        new Upload("a.png", "image/png", 2, () -> new ByteArrayInputStream("hi".getBytes(UTF_8)));
    Upload none = new Upload("", "application/octet-stream", 0, image.content());
    Map<String, String[]> params =
        Map.of("live", new String[] {"0", "1"}, "tags", new String[] {"a"});

    var form =
        submit(
            Post.class,
            Params.form(
                params,
                Map.of("image", List.of(image), "other", List.of(none)),
                Limits.defaults()));

    assertThat(form.sync()).isEqualTo(new Post(true, List.of("a"), image, null));
    assertThat(form.value().image().content().open()).hasContent("hi");
    assertThat(form.sent(Post::other)).isFalse();
    assertThat(submit(Post.class, Params.form("image=a.png")).errors())
        .hasToString("[image must be a file]");
  }

  @Test
  void mapKeysAndValuesAreCoerced() {
    record Hours(Map<DayOfWeek, Integer> hours) {}

    assertThat(submit(Hours.class, Params.form("hours[monday]=8")).sync().hours())
        .isEqualTo(Map.of(DayOfWeek.MONDAY, 8));
    assertThat(submit(Hours.class, json("{'hours': {'MONDAY': 'x', 'moon': 1}}")).errors().toMap())
        .containsOnlyKeys("hours.MONDAY", "hours.moon");
  }

  @Test
  void aDeclaredFormatIsReadAndShown() {
    record Offer(BigDecimal price, LocalDate until) {}
    Contract<Offer, Offer> contract =
        Contract.builder(Offer.class)
            .field(Offer::price, field -> field.format(Locale.GERMANY))
            .field(Offer::until, field -> field.format("dd.MM.yyyy"))
            .build();
    Offer offer = new Offer(new BigDecimal("1234.50"), LocalDate.of(2026, 12, 31));

    assertThat(contract.form().fill(Params.form("price=1.234,50&until=31.12.2026")).sync())
        .isEqualTo(offer);
    assertThat(contract.form().fill(json("{'price':'1234.50','until':'2026-12-31'}")).sync())
        .isEqualTo(offer);
    assertThat(contract.form(offer).field(Offer::price).text()).isEqualTo("1.234,50");
    assertThat(contract.form(offer).field(Offer::until).text()).isEqualTo("31.12.2026");
  }

  @Test
  void theContextsZonePlacesALocalTime() {
    record Event(Instant start) {}
    var form =
        Contract.builder(Event.class).build().form(Context.of(ZoneId.class, ZoneId.of("+02:00")));

    assertThat(form.fill(Params.form("start=2026-06-01T12:00")).sync().start())
        .isEqualTo("2026-06-01T10:00:00Z");
  }

  record Code(@JsonValue String value) {}

  @Test
  void convertersAndTheUsersMapperReadOtherTypes() {
    record Point(int x) {}
    record Custom(List<Point> points, List<String> words, Code code, DayOfWeek day) {}
    var contract =
        Contract.builder(Custom.class)
            .converter(Point.class, text -> new Point(Integer.parseInt(text)), p -> "" + p.x())
            .field(
                Custom::words, f -> f.convert(t -> List.of(t.split(",")), w -> String.join(",", w)))
            .mapper(JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE).build())
            .build();

    Custom custom =
        contract.form().fill(json("{'points':[1],'words':'a,b','code':'c','day':'friday'}")).sync();

    assertThat(custom)
        .isEqualTo(
            new Custom(List.of(new Point(1)), List.of("a", "b"), new Code("c"), DayOfWeek.FRIDAY));
    assertThat(List.of("points", "words", "code", "day"))
        .map(name -> contract.form(custom).field(name).text())
        .containsExactly("1", "a,b", "c", "friday");
    assertThat(contract.form().fill(Params.form("points[]=x")).errors())
        .hasToString("[points[0] is not in the expected format]");
  }
}
