/** A blog as JSON:API, written and read by Formwork, by hand and by other libraries. */
@NullMarked
package dev.formwork.benchmarks.documents;

import org.jspecify.annotations.NullMarked;
