package dev.formwork.jobs;

import dev.formwork.operations.activity.Activity;

/**
 * One stored run of an activity.
 *
 * @param id the name that it was started under
 * @param revision 1 after the start, and one more after each resume
 * @param state where it waits or has ended
 * @param <S> the activity's value
 */
public record Workflow<S>(String id, long revision, Activity.State<S> state) {}
