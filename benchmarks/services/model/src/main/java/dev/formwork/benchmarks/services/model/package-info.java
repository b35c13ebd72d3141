/**
 * The entities of all three services. Elide's annotations mean nothing to the other two. The
 * mapping is on the getters, since Elide would read the empty fields of a lazy proxy.
 */
package dev.formwork.benchmarks.services.model;
