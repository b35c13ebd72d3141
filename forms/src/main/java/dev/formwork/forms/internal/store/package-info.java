/** What a contract asks of the store that it is bound to: columns' limits, and taken values. */
@NullMarked
package dev.formwork.forms.internal.store;

import org.jspecify.annotations.NullMarked;
