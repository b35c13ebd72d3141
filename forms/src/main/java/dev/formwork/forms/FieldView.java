package dev.formwork.forms;

import dev.formwork.forms.internal.display.ErrorReport;
import dev.formwork.forms.internal.display.FieldDisplay;
import dev.formwork.forms.internal.display.InputTypes;
import java.util.List;

/**
 * What a page needs to show one field. All of it is plain text that the template must escape. It
 * follows the form's state, and is not thread-safe.
 */
public final class FieldView {
  private final FieldDisplay display;

  FieldView(FieldDisplay display) {
    this.display = display;
  }

  /** Returns the input's name, such as {@code sections[0][heading]}. */
  public String name() {
    return display.name();
  }

  /** Returns an id for the input and its label, such as {@code sections_0_heading}. */
  public String id() {
    return name().replace("]", "").replace('[', '_').replace(' ', '_');
  }

  /** Returns the label that full messages use: the bundles' entry, or else the name in words. */
  public String label() {
    return display.node().submission.wording().label(display.field().name);
  }

  /**
   * Returns the {@code type} of an HTML input whose value this field reads rightly, and which can
   * show its {@link #text()}: {@code checkbox}, {@code number}, {@code date}, {@code time}, {@code
   * datetime-local}, {@code password}, {@code file}, or else {@code text}.
   */
  public String inputType() {
    return InputTypes.of(display, text());
  }

  /**
   * Returns the name of the hidden input, with the value {@code on}, that empties this field when
   * the browser sends nothing for it: an unticked checkbox, or a list without rows.
   */
  public String marker() {
    return "_" + name();
  }

  /**
   * Tells whether the input may be left blank although the field's rules ask for content, so that a
   * page must not mark it {@code required}: the contract may skip the field, its row or its nested
   * form, or it is a file that need not be chosen again.
   */
  public boolean skippable() {
    return display.skippable();
  }

  /** Returns what was typed, or else the value as text. It is "" for null and for a secret. */
  public String text() {
    List<String> texts = texts();
    return texts.isEmpty() ? "" : texts.get(texts.size() - 1);
  }

  /** Returns the same for each item of a list, as a multiple select needs it. */
  public List<String> texts() {
    return display.texts();
  }

  /** Tells whether an option or checkbox with this value is chosen, however it was spelled. */
  public boolean has(String option) {
    return display.has(option);
  }

  /** Tells whether a boolean field is true. */
  public boolean checked() {
    return has("true");
  }

  /** Returns the field's messages, those of a list's items included but not those of its rows. */
  public List<String> errors() {
    return display.messages(ErrorReport.Subject.ERRORS);
  }

  /** Returns the field's warnings. */
  public List<String> warnings() {
    return display.messages(ErrorReport.Subject.WARNINGS);
  }

  /** Returns the field's {@link Form#hints() hints}. */
  public List<String> hints() {
    return display.messages(ErrorReport.Subject.HINTS);
  }

  /** Returns what the contract says about the field. */
  public FieldInfo info() {
    return new FieldInfo(display.node().plan, display.field());
  }

  @Override
  public String toString() {
    return name();
  }
}
