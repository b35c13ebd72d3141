/** The reading of text that forms share with Formwork's other modules. Not API. */
@NullMarked
package dev.formwork.forms.internal;

import org.jspecify.annotations.NullMarked;
