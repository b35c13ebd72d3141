/** Runs operations in Spring's transactions, and follows those that the application begins. */
@NullMarked
package dev.formwork.spring.internal.transactions;

import org.jspecify.annotations.NullMarked;
