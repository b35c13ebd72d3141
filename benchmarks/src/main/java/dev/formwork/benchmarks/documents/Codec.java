package dev.formwork.benchmarks.documents;

import java.util.List;

/** One way to write and read the blog. */
public interface Codec {
  /** Writes the articles with their authors, their comments and the comments' authors. */
  byte[] render(List<Article> articles) throws Exception;

  /** Writes one article with linkage only. */
  byte[] renderOne(Article article) throws Exception;

  /** Reads what {@link #render} writes. */
  List<Article> parse(byte[] document) throws Exception;
}
