package dev.formwork.forms;

/** What a key that is present must hold. */
public enum Content {
  /** Anything, null included. */
  ANY,
  /** Anything but null, "" or an empty list or map. False, 0 and spaces count as content. */
  FILLED
}
