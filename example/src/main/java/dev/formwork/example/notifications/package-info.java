/** Notifications of comments, made in the background. */
@NullMarked
package dev.formwork.example.notifications;

import org.jspecify.annotations.NullMarked;
