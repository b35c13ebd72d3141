/** What Formwork's modules share: the caller's context, limits, stores and exceptions. */
@NullMarked
package dev.formwork.twins.common;

import org.jspecify.annotations.NullMarked;
