package dev.formwork.benchmarks.documents;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.BufferRecycler;
import tools.jackson.core.util.ByteArrayBuilder;

/** Jackson's streaming API by hand, without databind, and with its recycled buffers. */
public final class HandWritten implements Codec {
  private final JsonFactory factory =
      JsonFactory.builder().rootValueSeparator((String) null).build();
  private final Function<JsonGenerator, BlogWriter> writer;
  private final @Nullable ByteArrayOutputStream onlyBuffer;

  /** Writes the two documents on one generator. */
  interface BlogWriter {
    void single(Article article);

    void compound(List<Article> articles);
  }

  private HandWritten(
      Function<JsonGenerator, BlogWriter> writer, @Nullable ByteArrayOutputStream onlyBuffer) {
    this.writer = writer;
    this.onlyBuffer = onlyBuffer;
  }

  /** Returns code that knows this one blog, and takes every shortcut that the generator allows. */
  public static HandWritten floor() {
    return new HandWritten(FloorWriter::new, null);
  }

  /** Returns the floor with one buffer for all its output, which only a single thread can use. */
  public static HandWritten floorWithOneBuffer() {
    return new HandWritten(FloorWriter::new, new ByteArrayOutputStream());
  }

  /** Returns a writer as people usually write one, with a call for each token. */
  public static HandWritten tokens() {
    return new HandWritten(TokenWriter::new, null);
  }

  @Override
  public byte[] render(List<Article> articles) {
    return toBytes(blog -> blog.compound(articles));
  }

  @Override
  public byte[] renderOne(Article article) {
    return toBytes(blog -> blog.single(article));
  }

  @Override
  public List<Article> parse(byte[] document) {
    try (JsonParser in = factory.createParser(ObjectReadContext.empty(), document)) {
      return new FloorReader(in).document();
    }
  }

  private byte[] toBytes(Consumer<BlogWriter> document) {
    if (onlyBuffer != null) {
      onlyBuffer.reset();
      write(document, onlyBuffer);
      return onlyBuffer.toByteArray();
    }
    BufferRecycler buffers = factory._getBufferRecycler();
    try (ByteArrayBuilder bytes = new ByteArrayBuilder(buffers)) {
      write(document, bytes);
      return bytes.getClearAndRelease();
    } finally {
      buffers.releaseToPool();
    }
  }

  private void write(Consumer<BlogWriter> document, OutputStream bytes) {
    try (JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), bytes)) {
      document.accept(writer.apply(out));
    }
  }
}
