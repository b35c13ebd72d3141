/** Writes endpoints, operations and their tests as Java. */
@NullMarked
package dev.formwork.maven.internal.source;

import org.jspecify.annotations.NullMarked;
