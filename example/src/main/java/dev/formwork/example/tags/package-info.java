/** Tags for articles. */
@NullMarked
package dev.formwork.example.tags;

import org.jspecify.annotations.NullMarked;
