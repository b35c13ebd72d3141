/** People, their passwords, and who is calling. */
@NullMarked
package dev.formwork.example.people;

import org.jspecify.annotations.NullMarked;
