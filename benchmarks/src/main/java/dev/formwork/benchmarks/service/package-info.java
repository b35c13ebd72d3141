/** Measures whole requests to the three services in {@code benchmarks/services}. */
@NullMarked
package dev.formwork.benchmarks.service;

import org.jspecify.annotations.NullMarked;
