package dev.formwork.benchmarks;

import java.util.concurrent.Callable;
import java.util.function.Predicate;

/** One contestant's way to do a workload, and the test of its output. */
record Side<T>(Callable<T> work, Predicate<T> isRight) {
  static final String FORMWORK = "Formwork";
  static final String SUPPLIED = "with a bare validator";
  static final String STARTER = "under the starter";
  static final String SPRING = "Spring's validator";
  static final String FLOOR = "floor";
  static final String ONE_BUFFER = "floor, one buffer";
  static final String TOKENS = "Jackson tokens";
  static final String CONVERTER = "jsonapi-converter";
  static final String HATEOAS = "spring-hateoas-jsonapi";
  static final String HIBERNATE = "Hibernate Validator";
  static final String YAVI = "YAVI";
  static final String AVAJE = "avaje-validator";

  boolean givesRightOutput() throws Exception {
    return isRight.test(work.call());
  }
}
