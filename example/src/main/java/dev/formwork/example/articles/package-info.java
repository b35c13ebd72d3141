/** Articles and their sections. */
@NullMarked
package dev.formwork.example.articles;

import org.jspecify.annotations.NullMarked;
