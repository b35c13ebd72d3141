/**
 * Forms check input without touching the model. Start at {@link dev.formwork.forms.Contract}, which
 * makes a {@link dev.formwork.forms.Form} that validates {@link dev.formwork.forms.Params}.
 */
@NullMarked
package dev.formwork.forms;

import org.jspecify.annotations.NullMarked;
