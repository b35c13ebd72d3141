package dev.formwork.example.articles;

import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** What can be sent for an article, by the API and by the pages alike. */
public record ArticleForm(
    @NotBlank @Size(max = 120) String title,
    @Size(max = 100_000) String body,
    Status status,
    LocalDate publishOn,
    @Min(1) @Max(5) Integer rating,
    List<SectionForm> sections,
    Set<Long> tags) {

  /** One row of an article's sections. */
  public record SectionForm(
      Long id, @NotBlank @Size(max = 255) String heading, @Size(max = 100_000) String text) {}

  boolean isPublished() {
    return status == Status.PUBLISHED;
  }
}
