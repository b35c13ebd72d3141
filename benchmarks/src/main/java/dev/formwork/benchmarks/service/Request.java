package dev.formwork.benchmarks.service;

/** A request below {@code /api}. Its body is empty for a GET. */
record Request(String method, String path, String mediaType, String body) {}
