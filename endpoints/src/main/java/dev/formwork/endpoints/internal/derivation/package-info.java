/** Completes resources with the fields of contracts, and keeps secrets out of them. */
@NullMarked
package dev.formwork.endpoints.internal.derivation;

import org.jspecify.annotations.NullMarked;
