package dev.formwork.twins.common;

/**
 * A model refused a value while a twin or form was written to it. The fields before this one are
 * written and those after it are not, so roll back the transaction or discard the model.
 */
public final class SyncException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String field;

  /** Reports what the model threw for a field. Its message is left out: it may quote a secret. */
  public SyncException(String field, Throwable cause) {
    super(
        "Could not write %s: the model threw %s. Earlier fields are already written."
            .formatted(field.isEmpty() ? "the model" : field, cause.getClass().getSimpleName()),
        cause);
    this.field = field;
  }

  /**
   * Returns the field's path, such as {@code sections[1].heading}. For a constructor that threw,
   * these are the paths of all its changed fields, with commas between.
   */
  public String field() {
    return field;
  }
}
