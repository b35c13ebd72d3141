/** What an entity declares about its properties, and what a new one holds. */
@NullMarked
package dev.formwork.maven.internal.entities;

import org.jspecify.annotations.NullMarked;
