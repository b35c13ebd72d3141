/** What the library's other modules ask of a contract and its fields, and users do not. */
@NullMarked
package dev.formwork.forms.internal.bridge;

import org.jspecify.annotations.NullMarked;
