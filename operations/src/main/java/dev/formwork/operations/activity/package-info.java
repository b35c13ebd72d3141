/** Activities: graphs of tasks that can loop, wait for a signal and resume. */
@NullMarked
package dev.formwork.operations.activity;

import org.jspecify.annotations.NullMarked;
