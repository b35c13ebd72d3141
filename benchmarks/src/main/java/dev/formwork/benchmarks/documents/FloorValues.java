package dev.formwork.benchmarks.documents;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.NumberOutput;

/** Writes raw JSON and then a value, with the shortcuts that Formwork takes for such values. */
final class FloorValues {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final JsonGenerator out;
  private final byte[] bytes = new byte[256];

  FloorValues(JsonGenerator out) {
    this.out = out;
  }

  void id(SerializableString before, long id) {
    out.writeRaw(before).writeRawUTF8String(bytes, 0, NumberOutput.outputLong(id, bytes, 0));
  }

  void text(SerializableString before, String text) {
    out.writeRaw(before);
    if (text.length() >= Long.BYTES && text.length() <= bytes.length && copyIfPlain(text)) {
      out.writeRawUTF8String(bytes, 0, text.length());
    } else {
      out.writeString(text);
    }
  }

  void wholeSecond(SerializableString before, Instant instant) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
    putPair(0, time.getYear() / 100, '0');
    putPair(2, time.getYear() % 100, '-');
    putPair(5, time.getMonthValue(), '-');
    putPair(8, time.getDayOfMonth(), 'T');
    putPair(11, time.getHour(), ':');
    putPair(14, time.getMinute(), ':');
    putPair(17, time.getSecond(), 'Z');
    out.writeRaw(before).writeRawUTF8String(bytes, 0, 20);
  }

  private void putPair(int at, int number, char next) {
    bytes[at] = (byte) ('0' + number / 10);
    bytes[at + 1] = (byte) ('0' + number % 10);
    bytes[at + 2] = (byte) next;
  }

  @SuppressWarnings("deprecation") // The high bytes that it drops are checked here.
  private boolean copyIfPlain(String text) {
    int length = text.length();
    text.getBytes(0, length, bytes, 0);
    int bits = 0;
    for (int i = 0; i < length; i++) {
      bits |= text.charAt(i);
    }
    long borrows = borrows(length - Long.BYTES);
    for (int at = 0; at < length - Long.BYTES; at += Long.BYTES) {
      borrows |= borrows(at);
    }
    return bits <= Byte.MAX_VALUE && (borrows & (EACH_BYTE << 7)) == 0;
  }

  /** Sets a high bit if one of eight bytes is a control character, a quote or a backslash. */
  private long borrows(int at) {
    long word = (long) WORDS.get(bytes, at);
    return (word - EACH_BYTE * ' ')
        | ((word ^ (EACH_BYTE * '"')) - EACH_BYTE)
        | ((word ^ (EACH_BYTE * '\\')) - EACH_BYTE);
  }
}
