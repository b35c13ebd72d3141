/** The HTML pages: controllers, and the view models that the jte templates show. */
@NullMarked
package dev.formwork.example.pages;

import org.jspecify.annotations.NullMarked;
