/** A blog on Formwork, with a package for each concept. Start with comments. */
@NullMarked
package dev.formwork.example;

import org.jspecify.annotations.NullMarked;
