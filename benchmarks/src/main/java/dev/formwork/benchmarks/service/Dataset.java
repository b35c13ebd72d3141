package dev.formwork.benchmarks.service;

/** The rows that {@code blog.sql} makes at a scale, and which of them a numbered request uses. */
record Dataset(int scale) {
  static final Dataset USUAL = new Dataset(1);
  static final int DRAFT = 9;
  static final int POPULAR_TAG = 1;

  int articles() {
    return 20_000 * scale;
  }

  int people() {
    return 2_000 * scale;
  }

  int comments() {
    return 5 * articles();
  }

  /** Returns a published article that lacks the popular tag; no two alike in 1,000 numbers. */
  int article(int number) {
    // The first two of each run of 12 are multiples neither of 9 nor of 4.
    int run = (int) (number / 2 * 1_009L % (articles() / 12));
    return 12 * run + 1 + number % 2;
  }

  int person(int number) {
    return 1 + (int) (number * 37L % people());
  }

  /** Returns a published article, with half of the others on either side. */
  int middle() {
    return articles() / 24 * 12 + 1;
  }
}
