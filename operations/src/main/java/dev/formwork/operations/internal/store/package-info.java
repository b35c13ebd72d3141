/** What endpoints and a store tell each other so that no row is read without need. */
@NullMarked
package dev.formwork.operations.internal.store;

import org.jspecify.annotations.NullMarked;
