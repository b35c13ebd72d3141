package dev.formwork.benchmarks.documents;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;

/** The mapper of the libraries that run on Jackson 2. */
final class Jackson2 {
  private Jackson2() {}

  static ObjectMapper mapper() {
    return configure(new ObjectMapper());
  }

  static ObjectMapper configure(ObjectMapper mapper) {
    return mapper
        .registerModule(new JavaTimeModule())
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS);
  }
}
