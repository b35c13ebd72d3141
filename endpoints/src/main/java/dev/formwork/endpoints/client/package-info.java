/** A small HTTP client for JSON:API services and for the plain formats. */
@NullMarked
package dev.formwork.endpoints.client;

import org.jspecify.annotations.NullMarked;
