/** Which properties an endpoint takes, shows or leaves out, and why. */
@NullMarked
package dev.formwork.maven.internal.exposure;

import org.jspecify.annotations.NullMarked;
