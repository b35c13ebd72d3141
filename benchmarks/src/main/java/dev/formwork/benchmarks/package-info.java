/** Runs the workloads in JMH and holds the figures against the targets. */
@NullMarked
package dev.formwork.benchmarks;

import org.jspecify.annotations.NullMarked;
