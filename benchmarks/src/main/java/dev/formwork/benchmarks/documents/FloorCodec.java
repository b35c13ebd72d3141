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
public final class FloorCodec implements Codec {
  private final JsonFactory factory = new JsonFactory();

  @Override
  public byte[] render(List<Article> articles) {
    return toBytes(writer -> writer.compound(articles));
  }

  @Override
  public byte[] renderOne(Article article) {
    return toBytes(writer -> writer.single(article));
  }

  @Override
  public List<Article> parse(byte[] document) {
    try (JsonParser in = factory.createParser(ObjectReadContext.empty(), document)) {
      return new FloorReader(in).document();
    }
  }

  private byte[] toBytes(Consumer<FloorWriter> document) {
    BufferRecycler buffers = factory._getBufferRecycler();
    try (ByteArrayBuilder bytes = new ByteArrayBuilder(buffers)) {
      try (JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), bytes)) {
        document.accept(new FloorWriter(out));
      }
      return bytes.getClearAndRelease();
    } finally {
      buffers.releaseToPool();
    }
  }
}
