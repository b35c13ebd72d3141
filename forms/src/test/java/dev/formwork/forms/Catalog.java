package dev.formwork.forms;

import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Entities for the tests on Hibernate. */
final class Catalog {
  private Catalog() {}

  @MappedSuperclass
  public static class Named {
    @Id @GeneratedValue private Long id;
    private String name;

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  @Entity(name = "Author")
  public static class Author extends Named {}

  @Entity(name = "Chapter")
  public static class Chapter extends Named {
    @ManyToOne(fetch = FetchType.LAZY)
    Book book;
  }

  @Entity(name = "Book")
  public static class Book extends Named {
    @ManyToOne(fetch = FetchType.LAZY)
    private Author author;

    @OneToMany(mappedBy = "book", cascade = CascadeType.ALL, orphanRemoval = true)
    @OrderColumn
    private List<Chapter> chapters = new ArrayList<>();

    @ManyToMany private Set<Author> reviewers = new HashSet<>();

    @ElementCollection private Set<String> keywords = new HashSet<>();

    public Author getAuthor() {
      return author;
    }

    public void setAuthor(Author author) {
      this.author = author;
    }

    public List<Chapter> getChapters() {
      return chapters;
    }

    public List<Chapter> getChapterView() {
      return Collections.unmodifiableList(chapters);
    }

    public void addChapter(Chapter chapter) {
      chapters.add(chapter);
      chapter.book = this;
    }

    public void removeChapter(Chapter chapter) {
      chapters.remove(chapter);
      chapter.book = null;
    }

    public Set<Author> getReviewers() {
      return reviewers;
    }

    public Set<String> getKeywords() {
      return keywords;
    }

    public void setKeywords(Set<String> keywords) {
      this.keywords = keywords;
    }
  }
}
