package dev.formwork.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TranslationsTest {
  record Trip(LocalDate start, String guest) {}

  @Test
  void theContextsTranslationsComeBeforeTheBundles() {
    Map<String, String> german =
        Map.of(
            "formwork.type.date", "ist kein Datum",
            "formwork.label.start", "Anreise",
            "formwork.full_message", "{label}: {message}");
    Translations translations =
        (key, locale) ->
            Optional.ofNullable(german.get(key)).filter(text -> locale.equals(Locale.GERMAN));
    Form<Trip, Trip> form =
        Contract.builder(Trip.class)
            .input(rules -> rules.required(Trip::guest))
            .build()
            .form(Context.of(Translations.class, translations).with(Locale.class, Locale.GERMAN));

    form.validate(Params.form("start=soon"));

    assertThat(form.errors())
        .extracting(FormError::fullMessage)
        .containsExactly("Anreise: ist kein Datum", "Guest: fehlt");
    assertThat(form.field(Trip::start).errors()).containsExactly("ist kein Datum");
    assertThat(form.errors().list().get(1).fullMessage(Locale.FRENCH))
        .isEqualTo("Guest is missing");
  }
}
