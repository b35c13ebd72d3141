package dev.formwork.operations.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short fingerprints, for cursors and entity tags. */
public final class Digests {
  private static final int BYTES = 10;

  // Copying one takes a fraction of the search for its provider.
  private static final MessageDigest BLANK = sha256();

  private Digests() {}

  /** Returns the start of a text's SHA-256 in hexadecimal. */
  public static String of(String text) {
    return of(text.getBytes(UTF_8));
  }

  /** Returns the start of the bytes' SHA-256 in hexadecimal. */
  public static String of(byte[] bytes) {
    MessageDigest digest;
    try {
      digest = (MessageDigest) BLANK.clone();
    } catch (CloneNotSupportedException inHardware) {
      digest = sha256();
    }
    return HexFormat.of().formatHex(digest.digest(bytes), 0, BYTES);
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
