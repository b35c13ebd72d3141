package dev.formwork.example.articles;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Who can see an article: its author alone, or everyone. */
public enum Status {
  @JsonProperty("draft")
  DRAFT,
  @JsonProperty("published")
  PUBLISHED
}
