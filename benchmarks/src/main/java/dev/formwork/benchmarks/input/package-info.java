/** Requests checked by Formwork, by hand and by other libraries. */
@NullMarked
package dev.formwork.benchmarks.input;

import org.jspecify.annotations.NullMarked;
