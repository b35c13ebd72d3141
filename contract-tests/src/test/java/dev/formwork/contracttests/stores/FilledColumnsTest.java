package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.formwork.forms.Contract;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.AttributeOverride;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.PrePersist;
import java.util.stream.Stream;
import org.hibernate.annotations.ColumnDefault;
import org.hibernate.annotations.DynamicInsert;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A not-null column may be left out exactly where the plain provider stores the row without it. */
class FilledColumnsTest extends OnEachStore {
  @MappedSuperclass
  abstract static class Row {
    @Id @GeneratedValue Long id;

    @Column(nullable = false)
    @ColumnDefault("'none'")
    String label;

    public String getLabel() {
      return label;
    }

    public void setLabel(String label) {
      this.label = label;
    }
  }

  @Entity(name = "bare")
  static class Bare extends Row {}

  @Entity(name = "dynamic")
  @DynamicInsert
  static class Dynamic extends Row {}

  public static class Labeller {
    @PrePersist
    void label(Row row) {
      row.label = "heard";
    }
  }

  @Entity(name = "heard")
  @EntityListeners(Labeller.class)
  static class Heard extends Row {}

  static class Dash implements AttributeConverter<String, String> {
    @Override
    public String convertToDatabaseColumn(String text) {
      return text == null ? "-" : text;
    }

    @Override
    public String convertToEntityAttribute(String text) {
      return text;
    }
  }

  @Entity(name = "converted")
  @Convert(attributeName = "label", converter = Dash.class)
  static class Converted extends Row {}

  @Entity(name = "relaxed")
  @AttributeOverride(name = "label", column = @Column(name = "label"))
  static class Relaxed extends Row {}

  @MappedSuperclass
  abstract static class Template {
    @Id @GeneratedValue Long id;

    @PrePersist
    void complete() {}
  }

  @Entity(name = "completed")
  static class Completed extends Template {
    @Column(nullable = false)
    String label;

    @Override
    void complete() {
      label = "done";
    }

    public String getLabel() {
      return label;
    }

    public void setLabel(String label) {
      this.label = label;
    }
  }

  record LabelForm(String label) {}

  static Stream<Object> models() {
    return Stream.of(
        new Bare(), new Dynamic(), new Heard(), new Converted(), new Relaxed(), new Completed());
  }

  @ParameterizedTest
  @MethodSource("models")
  void theFormAgreesWithTheProvider(Object model) {
    boolean valid = isValid(model.getClass(), model);

    assertThat(valid)
        .isEqualTo(catchThrowable(() -> persist(model)) == null)
        .isEqualTo(!(model instanceof Bare));
  }

  private <T> boolean isValid(Class<T> type, Object model) {
    return repository(type)
        .bind(Contract.builder(type, LabelForm.class).modelConstraints().build())
        .form(type.cast(model))
        .validate();
  }
}
