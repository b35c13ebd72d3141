package dev.formwork.twins.common;

/** A mistake in a definition, found while it is built. The message names the place and the fix. */
public final class DefinitionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Reports a mistake. */
  public DefinitionException(String message) {
    super(message);
  }

  /** Reports a mistake that another exception revealed. */
  public DefinitionException(String message, Throwable cause) {
    super(message, cause);
  }
}
