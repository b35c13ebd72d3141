/** Lets a form work with a few members of a long list of references. */
@NullMarked
package dev.formwork.forms.internal.windows;

import org.jspecify.annotations.NullMarked;
