package dev.formwork.operations.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short fingerprints, for cursors and entity tags. */
public final class Digests {
  private static final int BYTES = 10;

  private Digests() {}

  /** Returns the start of a text's SHA-256 in hexadecimal. */
  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** Returns the start of the bytes' SHA-256 in hexadecimal. */
  public static String of(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
