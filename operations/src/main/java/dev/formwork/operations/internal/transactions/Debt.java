package dev.formwork.operations.internal.transactions;

import java.util.function.Consumer;

/**
 * A compensation that is due.
 *
 * @param moment when the work was done, from {@link OpenTransactions#now}; later work is undone
 *     first
 * @param undo never throws an exception
 * @param lost hears of it if a rollback takes back what {@code undo} did
 */
public record Debt(long moment, Runnable undo, Consumer<Exception> lost) {}
