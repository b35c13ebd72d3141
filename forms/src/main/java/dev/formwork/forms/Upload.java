package dev.formwork.forms;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * An uploaded file, as the value of a parameter and of a field of this type.
 *
 * @param filename the name that the sender gave, which is not safe to use as a path
 * @param contentType the media type that the sender claims
 * @param size the length in bytes
 * @param content opens the bytes
 */
public record Upload(String filename, String contentType, long size, Opener content) {
  /** Refuses nulls. */
  public Upload {
    Objects.requireNonNull(filename, "filename");
    Objects.requireNonNull(contentType, "contentType");
    Objects.requireNonNull(content, "content");
  }

  /** Opens an upload's bytes, such as {@code part::getInputStream} does. */
  @FunctionalInterface
  public interface Opener {
    /** Returns a stream that the caller closes. */
    InputStream open() throws IOException;
  }
}
