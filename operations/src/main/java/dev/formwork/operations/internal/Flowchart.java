package dev.formwork.operations.internal;

import java.util.stream.Collectors;

/** Writes a Mermaid flowchart. Names only ever appear as escaped labels. */
public final class Flowchart {
  private final StringBuilder text = new StringBuilder("flowchart TD\n");
  private final StringBuilder arrows = new StringBuilder();
  private int count;
  private int depth = 1;

  /** The outline of a node. */
  public enum Outline {
    BOX("[", "]"),
    ROUND("([", "])"),
    DIAMOND("{", "}"),
    DOUBLE("[[", "]]"),
    SLANTED("[/", "/]");

    private final String open;
    private final String close;

    Outline(String open, String close) {
      this.open = open;
      this.close = close;
    }
  }

  /** Adds a node and returns its id. */
  public String node(String label, Outline outline) {
    String id = "n" + count++;
    line(id + outline.open + quote(label) + outline.close);
    return id;
  }

  /** Draws a frame around the nodes that are added until {@link #close}. */
  public void open(String label) {
    line("subgraph n" + count++ + "[" + quote(label) + "]");
    depth++;
  }

  /** Ends the innermost frame. */
  public void close() {
    depth--;
    line("end");
  }

  /** Joins two nodes. The label may be empty. */
  public void arrow(String from, String to, String label) {
    String middle = label.isEmpty() ? " --> " : " -->|" + quote(label) + "| ";
    // Mermaid pulls a node into any frame that mentions it, so arrows come after all frames.
    arrows.append("  ").append(from).append(middle).append(to).append('\n');
  }

  @Override
  public String toString() {
    return text.toString() + arrows;
  }

  private void line(String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  private static String quote(String label) {
    return label
        .codePoints()
        .mapToObj(
            c ->
                Character.isLetterOrDigit(c) || " ._-/".indexOf(c) >= 0
                    ? Character.toString(c)
                    : "#" + c + ";")
        .collect(Collectors.joining("", "\"", "\""));
  }
}
