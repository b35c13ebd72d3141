/** Keeps each query, and with it its SQL, for conditions of the same shape. */
@NullMarked
package dev.formwork.jpa.internal.reuse;

import org.jspecify.annotations.NullMarked;
