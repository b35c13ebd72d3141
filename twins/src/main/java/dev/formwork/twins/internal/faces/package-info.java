/** Lets one of the library's modules reach what lies behind another's public class. */
@NullMarked
package dev.formwork.twins.internal.faces;

import org.jspecify.annotations.NullMarked;
