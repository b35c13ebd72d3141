/** Operations: typed railways of steps, with halts, wrappers and listeners. */
@NullMarked
package dev.formwork.operations;

import org.jspecify.annotations.NullMarked;
