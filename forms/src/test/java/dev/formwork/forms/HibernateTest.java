package dev.formwork.forms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Catalog.Author;
import dev.formwork.forms.Catalog.Book;
import dev.formwork.forms.Catalog.Chapter;
import dev.formwork.twins.common.Context;
import jakarta.validation.constraints.NotBlank;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HibernateTest {
  record ChapterForm(Long id, @NotBlank String name) {}

  record BookForm(
      @NotBlank String name,
      Long author,
      List<ChapterForm> chapters,
      Set<Long> reviewers,
      List<String> keywords) {}

  private static final Contract<Chapter, ChapterForm> CHAPTER =
      Contract.builder(Chapter.class, ChapterForm.class).build();

  private static final Contract<Book, BookForm> BOOK =
      Contract.builder(Book.class, BookForm.class)
          .reference(BookForm::author, Author::getId)
          .reference(BookForm::reviewers, Author::getId)
          .many(
              BookForm::chapters,
              CHAPTER,
              rows ->
                  rows.matchBy(ChapterForm::id)
                      .create(Chapter::new)
                      .linkWith(Book::addChapter, Book::removeChapter))
          .build();

  private static final List<String> statements = new ArrayList<>();
  private static SessionFactory database;

  private final Book book = new Book();
  private final Author other = new Author();

  @BeforeAll
  static void start() {
    database =
        new Configuration()
            .addAnnotatedClasses(Book.class, Chapter.class, Author.class)
            .setProperty("jakarta.persistence.jdbc.url", "jdbc:h2:mem:forms;DB_CLOSE_DELAY=-1")
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .setStatementInspector(sql -> statements.add(sql) ? sql : null)
            .buildSessionFactory();
  }

  @AfterAll
  static void stop() {
    database.close();
  }

  @BeforeEach
  void store() {
    book.setName("Book");
    book.setAuthor(new Author());
    book.getKeywords().addAll(List.of("a", "b"));
    for (String name : List.of("One", "Two", "Three")) {
      Chapter chapter = new Chapter();
      chapter.setName(name);
      book.addChapter(chapter);
    }
    database.inTransaction(
        session -> List.of(book.getAuthor(), other, book).forEach(session::persist));
    statements.clear();
  }

  private Form<Book, BookForm> form(Contract<Book, BookForm> contract, Session session) {
    Lookup lookup =
        (type, ids) ->
            session
                .createSelectionQuery("from Author where id in :ids", Author.class)
                .setParameterList("ids", ids)
                .list();
    return contract.form(
        session.getReference(Book.class, book.getId()), Context.of(Lookup.class, lookup));
  }

  private String row(int position, int chapter) {
    return "&chapters[%d][id]=%d".formatted(position, book.getChapters().get(chapter).getId());
  }

  private static List<String> writes() {
    return statements.stream().filter(sql -> !sql.startsWith("select")).toList();
  }

  @Test
  void aRejectedFormFlushesNoSql() {
    String body =
        "name=&keywords=z&author="
            + other.getId()
            + row(0, 2)
            + "&chapters[0][name]=X&chapters[1][name]=New";

    database.inTransaction(
        session -> assertThat(form(BOOK, session).validate(Params.form(body))).isFalse());

    assertThat(statements).isNotEmpty();
    assertThat(writes()).isEmpty();
  }

  @Test
  void sendingTheSameValuesFlushesNoSql() {
    String body =
        "name=Book&keywords=b&keywords=a&_reviewers=1" + row(0, 0) + row(1, 1) + row(2, 2);

    database.inTransaction(session -> form(BOOK, session).fill(Params.form(body)).sync());

    assertThat(writes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"chapters", "chapterView"})
  void orphanRemovalSurvivesReordering(String property) {
    var contract = BOOK.toBuilder().field(BookForm::chapters, f -> f.from(property)).build();
    String body = "chapters[1][name]=New" + row(0, 2) + row(2, 0);

    database.inTransaction(session -> form(contract, session).fill(Params.form(body)).sync());

    database.inTransaction(
        session -> {
          List<Chapter> chapters = session.find(Book.class, book.getId()).getChapters();
          assertThat(chapters).map(Chapter::getName).containsExactly("Three", "New", "One");
          assertThat(chapters.get(0).getId()).isEqualTo(book.getChapters().get(2).getId());
          assertThat(session.find(Chapter.class, book.getChapters().get(1).getId())).isNull();
        });
    assertThat(writes()).filteredOn(sql -> sql.startsWith("delete")).hasSize(1);
  }

  @Test
  void aParentCanBeDeletedAfterItsRowsWereEdited() {
    database.inTransaction(
        session -> session.remove(form(BOOK, session).fill(Params.form(row(0, 1))).sync()));

    database.inTransaction(
        session ->
            assertThat(book.getChapters())
                .allMatch(c -> session.find(Chapter.class, c.getId()) == null));
  }

  @Test
  void managedSetsAreEditedInPlace() {
    database.inTransaction(
        session ->
            form(BOOK, session)
                .fill(Params.form("keywords=b&keywords=c&reviewers=" + other.getId()))
                .sync());

    assertThat(writes())
        .map(sql -> sql.replaceAll(" (\\(|where).*", ""))
        .containsExactlyInAnyOrder(
            "delete from Book_keywords", "insert into Book_keywords", "insert into Book_Author");
    assertThat(writes()).anyMatch(sql -> sql.endsWith("keywords=?"));
  }

  @Test
  void neitherAnUndeclaredAssociationNorALinkedReferenceIsLoaded() {
    record Brief(String name, Long author) {}
    var contract =
        Contract.builder(Book.class, Brief.class).reference(Brief::author, Author::getId).build();

    database.inTransaction(
        session -> {
          Book proxy = session.getReference(Book.class, book.getId());
          contract
              .form(proxy)
              .fill(Params.form("name=New&author=" + book.getAuthor().getId()))
              .sync();

          assertThat(proxy.getClass()).isNotEqualTo(Book.class);
          assertThat(List.of(proxy.getAuthor(), proxy.getChapters()))
              .noneMatch(Hibernate::isInitialized);
        });

    assertThat(statements).map(sql -> sql.substring(0, 6)).containsExactly("select", "update");
  }
}
