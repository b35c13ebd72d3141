package dev.formwork.representers.jsonapi;

/** The {@code lid} of a model that has no id yet. */
record LocalId(String text) {}
