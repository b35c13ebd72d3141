/** Filtering, sorting and paging of stored models, and the repository that they run on. */
@NullMarked
package dev.formwork.operations.finder;

import org.jspecify.annotations.NullMarked;
