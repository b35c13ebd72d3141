/** Values for a test that meet the constraints and fit the columns. */
@NullMarked
package dev.formwork.maven.internal.samples;

import org.jspecify.annotations.NullMarked;
