package dev.formwork.twins.common;

/**
 * The bounds on what one request may ask for. They are enforced while reading, and the error for a
 * request past one names the accessor here, such as {@code bodyBytes}. Immutable and thread-safe.
 */
public final class Limits {
  private static final Limits DEFAULTS =
      new Limits(10 * 1024 * 1024, 64, 10_000, 1_000, 8, 1_000, 100);

  private final int bodyBytes;
  private final int nesting;
  private final int items;
  private final int numberDigits;
  private final int includeDepth;
  private final int atomicOperations;
  private final int errors;

  private Limits(
      int bodyBytes,
      int nesting,
      int items,
      int numberDigits,
      int includeDepth,
      int atomicOperations,
      int errors) {
    this.bodyBytes = positive("bodyBytes", bodyBytes);
    this.nesting = positive("nesting", nesting);
    this.items = positive("items", items);
    this.numberDigits = positive("numberDigits", numberDigits);
    this.includeDepth = positive("includeDepth", includeDepth);
    this.atomicOperations = positive("atomicOperations", atomicOperations);
    this.errors = positive("errors", errors);
  }

  /** Returns the default limits. */
  public static Limits defaults() {
    return DEFAULTS;
  }

  /** Returns the most bytes in a request body. The default is 10 MiB. */
  public int bodyBytes() {
    return bodyBytes;
  }

  /** Returns how deep objects and lists may nest. The default is 64. */
  public int nesting() {
    return nesting;
  }

  /**
   * Returns the most params in a request, items in a list, or members in an object. The default is
   * 10,000.
   */
  public int items() {
    return items;
  }

  /**
   * Returns the most digits in a number, counting those that its exponent stands for. The default
   * is 1,000.
   */
  public int numberDigits() {
    return numberDigits;
  }

  /** Returns the most relationships in one include path. The default is 8. */
  public int includeDepth() {
    return includeDepth;
  }

  /** Returns the most atomic operations in a request. The default is 1,000. */
  public int atomicOperations() {
    return atomicOperations;
  }

  /**
   * Returns the most errors reported for a request; the rest are only counted. The default is 100.
   */
  public int errors() {
    return errors;
  }

  /** Returns a copy with another {@link #bodyBytes()}. */
  public Limits withBodyBytes(int bodyBytes) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #nesting()}. */
  public Limits withNesting(int nesting) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #items()}. */
  public Limits withItems(int items) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #numberDigits()}. */
  public Limits withNumberDigits(int numberDigits) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #includeDepth()}. */
  public Limits withIncludeDepth(int includeDepth) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #atomicOperations()}. */
  public Limits withAtomicOperations(int atomicOperations) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  /** Returns a copy with another {@link #errors()}. */
  public Limits withErrors(int errors) {
    return new Limits(
        bodyBytes, nesting, items, numberDigits, includeDepth, atomicOperations, errors);
  }

  private static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException("The limit " + name + " must be at least 1, not " + value);
    }
    return value;
  }
}
