/** Comments on articles. */
@NullMarked
package dev.formwork.example.comments;

import org.jspecify.annotations.NullMarked;
