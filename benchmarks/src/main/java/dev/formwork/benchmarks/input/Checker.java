package dev.formwork.benchmarks.input;

import java.util.List;
import java.util.Map;

/** One way to take a {@link SignUp} from bytes to a verdict. */
public interface Checker {
  /** Returns the messages by path; none for a valid body. */
  Map<String, List<String>> check(byte[] body);
}
