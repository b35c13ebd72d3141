/** What the library's other modules ask of resources and loaders, and users do not. */
@NullMarked
package dev.formwork.representers.internal.jsonapi.bridge;

import org.jspecify.annotations.NullMarked;
