/** What Formwork's own modules share about operations. Not API. */
@NullMarked
package dev.formwork.operations.internal;

import org.jspecify.annotations.NullMarked;
