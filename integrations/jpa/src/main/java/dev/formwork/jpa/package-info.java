/** Repositories and transactions on Jakarta Persistence. */
@NullMarked
package dev.formwork.jpa;

import org.jspecify.annotations.NullMarked;
