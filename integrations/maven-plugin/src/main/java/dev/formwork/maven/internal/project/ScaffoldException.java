package dev.formwork.maven.internal.project;

/** Tells the user why something cannot be scaffolded, and what to do about it. */
public final class ScaffoldException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ScaffoldException(String message) {
    super(message);
  }

  public ScaffoldException(String message, Throwable cause) {
    super(message, cause);
  }
}
