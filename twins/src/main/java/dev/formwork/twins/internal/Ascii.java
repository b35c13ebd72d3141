package dev.formwork.twins.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Tests of bytes that take eight at a time. */
public final class Ascii {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Ascii() {}

  /** Tells whether all bytes are ASCII characters other than NUL and the backslash. */
  public static boolean isWithoutEscapes(byte[] bytes) {
    return isWithin(bytes, 0, bytes.length, 1, '\\');
  }

  /** Tells whether some bytes are ASCII characters that a JSON string holds as they are. */
  public static boolean needsNoEscapes(byte[] bytes, int from, int to) {
    return isWithin(bytes, from, to, ' ', '"');
  }

  private static boolean isWithin(byte[] bytes, int from, int to, int lowest, char excluded) {
    long suspects = 0;
    if (to - from < Long.BYTES) {
      for (int at = from; at < to; at++) {
        suspects |= suspects(ONES * (bytes[at] & 0xFF), lowest, excluded);
      }
    } else {
      int last = to - Long.BYTES;
      for (int at = from; at < last; at += Long.BYTES) {
        suspects |= suspects((long) WORDS.get(bytes, at), lowest, excluded);
      }
      suspects |= suspects((long) WORDS.get(bytes, last), lowest, excluded);
    }
    return (suspects & HIGH_BITS) == 0;
  }

  // A subtraction sets the high bit of a byte that is too low, and an XOR zeroes an equal byte.
  private static long suspects(long word, int lowest, char excluded) {
    return word
        | (word - ONES * lowest)
        | ((word ^ (ONES * '\\')) - ONES)
        | ((word ^ (ONES * excluded)) - ONES);
  }
}
