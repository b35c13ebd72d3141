package dev.formwork.operations;

import static java.util.Objects.requireNonNull;

import dev.formwork.operations.internal.SafeText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps and runs of one chain, recorded only on request. */
final class Trace {
  enum Request {
    STEPS
  }

  /** One step or run, which is entered before those within it and ended after them. */
  static final class Line {
    private final int depth;
    private final String name;
    private final long started = System.nanoTime();
    private String ending = "did not end";

    private Line(int depth, String name) {
      this.depth = depth;
      this.name = name;
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private final Map<Integer, Integer> lineOfRun = new HashMap<>();
  private int depth;

  Line enter(String name) {
    Line line = new Line(depth++, name);
    lines.add(line);
    return line;
  }

  Line enter(Run<?> run) {
    lineOfRun.put(run.position, lines.size());
    return enter(run.operation().name());
  }

  void leave(Line line, @Nullable Halt halt, boolean withStep) {
    depth = line.depth;
    line.ending = outcome(halt, withStep) + time(System.nanoTime() - line.started);
  }

  static String print(Result<?> result) {
    StringBuilder text = new StringBuilder(result + time(result.nanos) + "\n");
    Trace trace = result.chain().trace;
    if (trace == null) {
      result.chain().results().stream()
          .filter(other -> other.index() > result.index())
          .takeWhile(other -> other.depth > result.depth)
          .forEach(other -> indent(text, other.depth - result.depth, other + time(other.nanos)));
    } else {
      int first = requireNonNull(trace.lineOfRun.get(result.index()));
      int top = trace.lines.get(first).depth;
      trace.lines.stream()
          .skip(first + 1L)
          .takeWhile(line -> line.depth > top)
          .forEach(line -> indent(text, line.depth - top, line.name + " " + line.ending));
    }
    return text.toString();
  }

  static String outcome(@Nullable Halt halt, boolean withStep) {
    if (halt == null) {
      return "succeeded";
    }
    String place = withStep && halt.step() != null ? " at " + halt.step() : "";
    String reason = ": " + SafeText.line(halt.reason());
    Throwable cause = halt.getCause();
    return switch (halt.ending()) {
      case SUCCESS -> "succeeded early" + place;
      case SKIP -> "skipped" + place + reason;
      case FAILURE ->
          ("failed" + place + " (" + SafeText.line(halt.code()) + ")" + reason)
              + (cause == null ? "" : ", caused by " + SafeText.describe(cause));
    };
  }

  private static void indent(StringBuilder text, int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  private static String time(long nanos) {
    return String.format(Locale.ROOT, " [%.3f ms]", nanos / 1e6);
  }
}
