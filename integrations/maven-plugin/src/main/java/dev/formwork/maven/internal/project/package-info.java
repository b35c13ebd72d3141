/** The user's project: its compiled classes, and the files that are added to it. */
@NullMarked
package dev.formwork.maven.internal.project;

import org.jspecify.annotations.NullMarked;
