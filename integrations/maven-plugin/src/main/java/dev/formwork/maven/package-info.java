/** The Maven goal {@code scaffold}, which writes a first endpoint or operation as source. */
@NullMarked
package dev.formwork.maven;

import org.jspecify.annotations.NullMarked;
