/** Publish and subscribe by topic. */
@NullMarked
package dev.formwork.operations.events;

import org.jspecify.annotations.NullMarked;
