/** Property references, and twins, which buffer edits to a model graph. */
@NullMarked
package dev.formwork.twins;

import org.jspecify.annotations.NullMarked;
