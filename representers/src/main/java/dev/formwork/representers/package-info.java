/** Representers, which map object graphs to and from plain JSON, HAL, XML, YAML and CSV. */
@NullMarked
package dev.formwork.representers;

import org.jspecify.annotations.NullMarked;
