/** Twins, which buffer edits to a model graph, and the types that every Formwork module shares. */
@NullMarked
package dev.formwork.twins;

import org.jspecify.annotations.NullMarked;
