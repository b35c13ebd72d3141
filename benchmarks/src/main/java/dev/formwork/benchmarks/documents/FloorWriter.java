package dev.formwork.benchmarks.documents;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.SerializedString;

/**
 * Writes this one blog as a template: all that is constant is raw JSON, and the generator takes
 * each value for a document of its own, with no separator.
 */
final class FloorWriter implements HandWritten.BlogWriter {
  private static final SerializedString DATA = json("{'data':");
  private static final SerializedString INCLUDED = json("],'included':[");
  private static final SerializedString ARTICLE = json("{'type':'articles','id':");
  private static final SerializedString TITLE = json(",'attributes':{'title':");
  private static final SerializedString BODY = json(",'body':");
  private static final SerializedString CREATED_AT = json(",'createdAt':");
  private static final SerializedString VIEWS = json(",'views':");
  private static final SerializedString PUBLISHED = json(",'published':");
  private static final SerializedString AUTHOR =
      json("},'relationships':{'author':{'data':{'type':'people','id':");
  private static final SerializedString COMMENTS = json("}},'comments':{'data':[");
  private static final SerializedString ARTICLE_END = json("]}}}");
  private static final SerializedString PERSON = json("{'type':'people','id':");
  private static final SerializedString FIRST_NAME = json(",'attributes':{'firstName':");
  private static final SerializedString LAST_NAME = json(",'lastName':");
  private static final SerializedString EMAIL = json(",'email':");
  private static final SerializedString PERSON_END = json("}}");
  private static final SerializedString COMMENT = json("{'type':'comments','id':");
  private static final SerializedString COMMENT_BODY = json(",'attributes':{'body':");
  private static final SerializedString COMMENT_END = json("}}}}");

  private final JsonGenerator out;
  private final FloorValues values;

  FloorWriter(JsonGenerator out) {
    this.out = out;
    this.values = new FloorValues(out);
  }

  @Override
  public void single(Article article) {
    out.writeRaw(DATA);
    write(article);
    out.writeRaw('}');
  }

  @Override
  public void compound(List<Article> articles) {
    Map<Long, Person> people = new LinkedHashMap<>();
    Map<Long, Comment> comments = new LinkedHashMap<>(8 * articles.size());
    out.writeRaw(DATA).writeRaw('[');
    int written = 0;
    for (Article article : articles) {
      separate(written++);
      write(article);
      people.putIfAbsent(article.getAuthor().getId(), article.getAuthor());
      for (Comment comment : article.getComments()) {
        comments.putIfAbsent(comment.getId(), comment);
        people.putIfAbsent(comment.getAuthor().getId(), comment.getAuthor());
      }
    }
    writeIncluded(people.values(), comments.values());
    out.writeRaw(']').writeRaw('}');
  }

  private void writeIncluded(Collection<Person> people, Collection<Comment> comments) {
    out.writeRaw(INCLUDED);
    int written = 0;
    for (Person person : people) {
      separate(written++);
      values.id(PERSON, person.getId());
      values.text(FIRST_NAME, person.getFirstName());
      values.text(LAST_NAME, person.getLastName());
      values.text(EMAIL, person.getEmail());
      out.writeRaw(PERSON_END);
    }
    for (Comment comment : comments) {
      separate(written++);
      values.id(COMMENT, comment.getId());
      values.text(COMMENT_BODY, comment.getBody());
      values.id(AUTHOR, comment.getAuthor().getId());
      out.writeRaw(COMMENT_END);
    }
  }

  private void write(Article article) {
    values.id(ARTICLE, article.getId());
    values.text(TITLE, article.getTitle());
    values.text(BODY, article.getBody());
    values.wholeSecond(CREATED_AT, article.getCreatedAt());
    out.writeRaw(VIEWS).writeNumber(article.getViews());
    out.writeRaw(PUBLISHED).writeBoolean(article.isPublished());
    values.id(AUTHOR, article.getAuthor().getId());
    out.writeRaw(COMMENTS);
    int written = 0;
    for (Comment comment : article.getComments()) {
      separate(written++);
      values.id(COMMENT, comment.getId());
      out.writeRaw('}');
    }
    out.writeRaw(ARTICLE_END);
  }

  private void separate(int itemsBefore) {
    if (itemsBefore > 0) {
      out.writeRaw(',');
    }
  }

  private static SerializedString json(String text) {
    return new SerializedString(text.replace('\'', '"'));
  }
}
