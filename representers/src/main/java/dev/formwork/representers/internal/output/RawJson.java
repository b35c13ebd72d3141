package dev.formwork.representers.internal.output;

import dev.formwork.representers.internal.text.IsoInstants;
import dev.formwork.twins.internal.text.Ascii;
import java.time.Instant;
import java.util.Arrays;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.core.io.SerializedString;

/** Gathers small pieces of finished JSON, and gives a generator many of them in one call. */
public final class RawJson {
  private static final int ENOUGH_FOR_ONE_CALL = 768;
  private static final int LONGEST_TEXT = 1_024;
  private static final int ROOM_FOR_A_SCALAR = 32;

  private final JsonGenerator out;
  private final int enough;
  private final Pending pending = new Pending();
  private byte[] bytes = new byte[1_024];
  private int size;

  /** Prepares for a generator that writes UTF-8. */
  public RawJson(JsonGenerator out) {
    this.out = out;
    // Blocks take any amount, where the generator's own buffer would have to be copied to make
    // room.
    this.enough =
        ENOUGH_FOR_ONE_CALL * (out.streamWriteOutputTarget() instanceof ByteBlocks ? 8 : 1);
  }

  /** Adds a brace, a bracket or a comma. */
  public void add(char punctuation) {
    reserve(1);
    bytes[size++] = (byte) punctuation;
  }

  /** Adds JSON. */
  public void add(byte[] json) {
    reserve(json.length);
    size = put(json);
  }

  /** Adds JSON and a number. */
  public void add(byte[] json, long number) {
    reserve(json.length + ROOM_FOR_A_SCALAR);
    size = NumberOutput.outputLong(number, bytes, put(json));
  }

  /** Adds JSON that leaves a string open, a number as its text, and the closing quote. */
  public void addDigits(byte[] json, long number) {
    add(json, number);
    bytes[size++] = '"';
  }

  /** Adds JSON and an instant as a string; false, with nothing added, if the year is unusual. */
  public boolean tryAdd(byte[] json, Instant instant) {
    if (!IsoInstants.hasFourDigitYear(instant)) {
      return false;
    }
    reserve(json.length + ROOM_FOR_A_SCALAR);
    int start = put(json) + 1;
    keepQuoted(start, IsoInstants.put(instant, bytes, start));
    return true;
  }

  /** Adds JSON and a string; false, with nothing added, unless that is short and plain ASCII. */
  @SuppressWarnings("deprecation") // It drops each character's high byte, which is checked last.
  public boolean tryAdd(byte[] json, String text) {
    int length = text.length();
    if (length > LONGEST_TEXT) {
      return false;
    }
    reserve(json.length + length + 2);
    int start = put(json) + 1;
    text.getBytes(0, length, bytes, start);
    if (!Ascii.needsNoEscapes(bytes, start, start + length)) {
      return false;
    }
    if (!isLatin1(text)) {
      return false;
    }
    keepQuoted(start, start + length);
    return true;
  }

  /** Gives the generator all that has been added. */
  public void flush() {
    if (size > 0) {
      out.writeRaw(pending);
      size = 0;
    }
  }

  /** Passes on what has been added if it is enough. Call it now and then, or the buffer grows. */
  public void flushIfDue() {
    if (size >= enough) {
      handOver();
    }
  }

  // For a document that goes to an array, the generator would only copy the bytes once more.
  private void handOver() {
    if (out.streamWriteOutputTarget() instanceof ByteBlocks blocks) {
      out.flush();
      blocks.write(bytes, 0, size);
      size = 0;
    } else {
      flush();
    }
  }

  // For a string that is stored with one byte to a character, the JIT compiler drops the loop.
  private static boolean isLatin1(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xFF) {
        return false;
      }
    }
    return true;
  }

  private int put(byte[] json) {
    System.arraycopy(json, 0, bytes, size, json.length);
    return size + json.length;
  }

  private void keepQuoted(int start, int end) {
    bytes[start - 1] = '"';
    bytes[end] = '"';
    size = end + 1;
  }

  private void reserve(int length) {
    if (length > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, 2 * (size + length));
    }
  }

  /** The only way to hand a generator raw bytes. */
  private final class Pending extends SerializedString {
    private static final long serialVersionUID = 1L;

    Pending() {
      super("");
    }

    @Override
    public int appendUnquotedUTF8(byte[] buffer, int offset) {
      if (size > buffer.length - offset) {
        // The generator asks for this next.
        _unquotedUTF8Ref = Arrays.copyOf(bytes, size);
        return -1;
      }
      System.arraycopy(bytes, 0, buffer, offset, size);
      return size;
    }
  }
}
