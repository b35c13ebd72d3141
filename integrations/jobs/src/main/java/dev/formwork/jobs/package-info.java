/** Operations that run in the background, and activities that wait in the database. */
@NullMarked
package dev.formwork.jobs;

import org.jspecify.annotations.NullMarked;
