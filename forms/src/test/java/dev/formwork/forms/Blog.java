package dev.formwork.forms;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Models that note each call of a setter, and forms for them. */
final class Blog {
  private Blog() {}

  enum Status {
    @JsonProperty("draft")
    DRAFT,
    @JsonProperty("published")
    PUBLISHED
  }

  record SectionForm(Long id, @NotBlank String heading, String text) {}

  record ArticleForm(
      @Size(max = 120) String title,
      String body,
      Status status,
      LocalDate publishOn,
      List<SectionForm> sections) {}

  record Tag(long id, String name) {}

  static final Contract<Section, SectionForm> SECTION =
      Contract.builder(Section.class, SectionForm.class).build();

  static final Contract<Article, ArticleForm> ARTICLE =
      Contract.builder(Article.class, ArticleForm.class)
          .many(
              ArticleForm::sections,
              SECTION,
              rows -> rows.matchBy(SectionForm::id).create(Section::new))
          .build();

  /** Returns an article with the sections 1 "One" and 2 "Two". */
  static Article article() {
    Article article = new Article();
    article.title = "Old";
    article.body = "Body";
    article.sections.addAll(List.of(new Section(1L, "One"), new Section(2L, "Two")));
    return article;
  }

  static final class Article {
    final List<String> writes = new ArrayList<>();
    Long id = 7L;
    String title;
    String body;
    Status status = Status.DRAFT;
    LocalDate publishOn;
    final List<Section> sections = new ArrayList<>();
    final Set<Tag> tags = new LinkedHashSet<>();
    Tag topic;

    Long getId() {
      return id;
    }

    void setId(Long id) {
      this.id = written("id", id);
    }

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = written("title", title);
    }

    String getBody() {
      return body;
    }

    void setBody(String body) {
      this.body = written("body", body);
    }

    Status getStatus() {
      return status;
    }

    void setStatus(Status status) {
      this.status = written("status", status);
    }

    LocalDate getPublishOn() {
      return publishOn;
    }

    void setPublishOn(LocalDate publishOn) {
      this.publishOn = written("publishOn", publishOn);
    }

    List<Section> getSections() {
      return sections;
    }

    Set<Tag> getTags() {
      return tags;
    }

    Tag getTopic() {
      return topic;
    }

    void setTopic(Tag topic) {
      this.topic = written("topic", topic);
    }

    private <T> T written(String property, T value) {
      writes.add(property);
      return value;
    }

    @Override
    public String toString() {
      return title + "|" + body + "|" + status + "|" + publishOn + "|" + sections;
    }
  }

  static final class Section {
    final List<String> writes = new ArrayList<>();
    Long id;
    String heading;
    String text;

    Section() {}

    Section(Long id, String heading) {
      this.id = id;
      this.heading = heading;
    }

    Long getId() {
      return id;
    }

    void setId(Long id) {
      writes.add("id");
      this.id = id;
    }

    String getHeading() {
      return heading;
    }

    void setHeading(String heading) {
      if ("Boom".equals(heading)) {
        throw new IllegalArgumentException("Boom is no heading");
      }
      writes.add("heading");
      this.heading = heading;
    }

    String getText() {
      return text;
    }

    void setText(String text) {
      writes.add("text");
      this.text = text;
    }

    @Override
    public String toString() {
      return id + ":" + heading + (text == null ? "" : ":" + text);
    }
  }
}
