/** Transactions on plain JDBC. */
@NullMarked
package dev.formwork.operations.jdbc;

import org.jspecify.annotations.NullMarked;
