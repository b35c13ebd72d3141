package dev.formwork.spring.internal.transactions;

import org.springframework.util.ClassUtils;

/**
 * Knows the transaction around a {@code @Transactional} test. Nobody expects that to commit, and
 * one refused call must not fail all the later ones of the test.
 */
final class SpringTests {
  private static final String TEST_TRANSACTION =
      "org.springframework.test.context.transaction.TestTransaction";

  private SpringTests() {}

  /** Tells whether this thread is in one that is rolled back at the test's end. */
  static boolean willRollBack() {
    try {
      Class<?> test = ClassUtils.forName(TEST_TRANSACTION, SpringTests.class.getClassLoader());
      return test.getMethod("isActive").invoke(null).equals(true)
          && test.getMethod("isFlaggedForRollback").invoke(null).equals(true);
    } catch (ReflectiveOperationException notInATest) {
      return false;
    }
  }
}
