/** AssertJ assertions, stubs and captured events. Start at {@code FormworkAssertions}. */
@NullMarked
package dev.formwork.testkit;

import org.jspecify.annotations.NullMarked;
