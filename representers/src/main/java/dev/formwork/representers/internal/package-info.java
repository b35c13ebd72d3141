/** The property model and the Jackson plumbing that every format shares. Not API. */
@NullMarked
package dev.formwork.representers.internal;

import org.jspecify.annotations.NullMarked;
