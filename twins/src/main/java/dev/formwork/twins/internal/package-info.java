/** Reflection and text handling shared by Formwork's modules. Not API. */
@NullMarked
package dev.formwork.twins.internal;

import org.jspecify.annotations.NullMarked;
