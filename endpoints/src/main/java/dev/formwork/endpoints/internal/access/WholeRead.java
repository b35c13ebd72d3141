package dev.formwork.endpoints.internal.access;

/** A side value: the model that a request finds of this resource is about to be shown whole. */
public record WholeRead(GuardedResource<?> resource) {}
