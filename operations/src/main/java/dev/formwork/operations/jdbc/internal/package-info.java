/** What the transactions of JDBC, JPA and Spring share. Not API. */
@NullMarked
package dev.formwork.operations.jdbc.internal;

import org.jspecify.annotations.NullMarked;
