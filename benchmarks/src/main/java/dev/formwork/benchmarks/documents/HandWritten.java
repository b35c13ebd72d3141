package dev.formwork.benchmarks.documents;

import java.util.List;
import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.BufferRecycler;
import tools.jackson.core.util.ByteArrayBuilder;

/** Jackson's streaming API by hand, without databind, and with its recycled buffers. */
public abstract class HandWritten implements Codec {
  private final JsonFactory factory =
      JsonFactory.builder().rootValueSeparator((String) null).build();

  private HandWritten() {}

  /** Returns code that knows this one blog, and takes every shortcut that the generator allows. */
  public static HandWritten floor() {
    return new HandWritten() {
      @Override
      public byte[] render(List<Article> articles) {
        return toBytes(out -> new FloorWriter(out).compound(articles));
      }

      @Override
      public byte[] renderOne(Article article) {
        return toBytes(out -> new FloorWriter(out).single(article));
      }
    };
  }

  /** Returns a writer as people usually write one, with a call for each token. */
  public static HandWritten tokens() {
    return new HandWritten() {
      @Override
      public byte[] render(List<Article> articles) {
        return toBytes(out -> new TokenWriter(out).compound(articles));
      }

      @Override
      public byte[] renderOne(Article article) {
        return toBytes(out -> new TokenWriter(out).single(article));
      }
    };
  }

  @Override
  public abstract byte[] render(List<Article> articles);

  @Override
  public abstract byte[] renderOne(Article article);

  @Override
  public List<Article> parse(byte[] document) {
    try (JsonParser in = factory.createParser(ObjectReadContext.empty(), document)) {
      return new FloorReader(in).document();
    }
  }

  byte[] toBytes(Consumer<JsonGenerator> document) {
    BufferRecycler buffers = factory._getBufferRecycler();
    try (ByteArrayBuilder bytes = new ByteArrayBuilder(buffers)) {
      try (JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), bytes)) {
        document.accept(out);
      }
      return bytes.getClearAndRelease();
    } finally {
      buffers.releaseToPool();
    }
  }
}
