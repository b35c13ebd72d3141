/** A JSON:API service made of resources, contracts, policies and repositories, on no framework. */
@NullMarked
package dev.formwork.endpoints;

import org.jspecify.annotations.NullMarked;
