package dev.formwork.benchmarks.documents;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.io.SerializedString;

/** Writes this one blog token by token, with names encoded once and no String for an id. */
final class TokenWriter implements HandWritten.BlogWriter {
  private static final SerializedString DATA = new SerializedString("data");
  private static final SerializedString INCLUDED = new SerializedString("included");
  private static final SerializedString TYPE = new SerializedString("type");
  private static final SerializedString ID = new SerializedString("id");
  private static final SerializedString ATTRIBUTES = new SerializedString("attributes");
  private static final SerializedString RELATIONSHIPS = new SerializedString("relationships");
  private static final SerializedString ARTICLES = new SerializedString("articles");
  private static final SerializedString PEOPLE = new SerializedString("people");
  private static final SerializedString COMMENTS = new SerializedString("comments");
  private static final SerializedString TITLE = new SerializedString("title");
  private static final SerializedString BODY = new SerializedString("body");
  private static final SerializedString CREATED_AT = new SerializedString("createdAt");
  private static final SerializedString VIEWS = new SerializedString("views");
  private static final SerializedString PUBLISHED = new SerializedString("published");
  private static final SerializedString AUTHOR = new SerializedString("author");
  private static final SerializedString FIRST_NAME = new SerializedString("firstName");
  private static final SerializedString LAST_NAME = new SerializedString("lastName");
  private static final SerializedString EMAIL = new SerializedString("email");

  private final JsonGenerator out;
  private final byte[] digits = new byte[20];

  TokenWriter(JsonGenerator out) {
    this.out = out;
  }

  @Override
  public void single(Article article) {
    out.writeStartObject().writeName(DATA);
    write(article);
    out.writeEndObject();
  }

  @Override
  public void compound(List<Article> articles) {
    Map<Long, Person> people = new LinkedHashMap<>();
    Map<Long, Comment> comments = new LinkedHashMap<>(8 * articles.size());
    out.writeStartObject().writeName(DATA).writeStartArray();
    for (Article article : articles) {
      write(article);
      people.putIfAbsent(article.getAuthor().getId(), article.getAuthor());
      for (Comment comment : article.getComments()) {
        comments.putIfAbsent(comment.getId(), comment);
        people.putIfAbsent(comment.getAuthor().getId(), comment.getAuthor());
      }
    }
    out.writeEndArray().writeName(INCLUDED).writeStartArray();
    for (Person person : people.values()) {
      write(person);
    }
    for (Comment comment : comments.values()) {
      write(comment);
    }
    out.writeEndArray().writeEndObject();
  }

  private void write(Article article) {
    open(ARTICLES, article.getId());
    out.writeName(ATTRIBUTES).writeStartObject();
    out.writeName(TITLE).writeString(article.getTitle());
    out.writeName(BODY).writeString(article.getBody());
    out.writeName(CREATED_AT).writeString(article.getCreatedAt().toString());
    out.writeName(VIEWS).writeNumber(article.getViews());
    out.writeName(PUBLISHED).writeBoolean(article.isPublished());
    out.writeEndObject().writeName(RELATIONSHIPS).writeStartObject();
    linkAuthor(article.getAuthor());
    out.writeName(COMMENTS).writeStartObject().writeName(DATA).writeStartArray();
    for (Comment comment : article.getComments()) {
      open(COMMENTS, comment.getId());
      out.writeEndObject();
    }
    out.writeEndArray().writeEndObject().writeEndObject().writeEndObject();
  }

  private void write(Person person) {
    open(PEOPLE, person.getId());
    out.writeName(ATTRIBUTES).writeStartObject();
    out.writeName(FIRST_NAME).writeString(person.getFirstName());
    out.writeName(LAST_NAME).writeString(person.getLastName());
    out.writeName(EMAIL).writeString(person.getEmail());
    out.writeEndObject().writeEndObject();
  }

  private void write(Comment comment) {
    open(COMMENTS, comment.getId());
    out.writeName(ATTRIBUTES).writeStartObject();
    out.writeName(BODY).writeString(comment.getBody());
    out.writeEndObject().writeName(RELATIONSHIPS).writeStartObject();
    linkAuthor(comment.getAuthor());
    out.writeEndObject().writeEndObject();
  }

  private void linkAuthor(Person author) {
    out.writeName(AUTHOR).writeStartObject().writeName(DATA);
    open(PEOPLE, author.getId());
    out.writeEndObject().writeEndObject();
  }

  private void open(SerializedString type, long id) {
    out.writeStartObject().writeName(TYPE).writeString(type);
    out.writeName(ID).writeRawUTF8String(digits, 0, NumberOutput.outputLong(id, digits, 0));
  }
}
