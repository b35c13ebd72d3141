/** What endpoints ask of finders and searches, and users do not. */
@NullMarked
package dev.formwork.operations.internal.bridge;

import org.jspecify.annotations.NullMarked;
