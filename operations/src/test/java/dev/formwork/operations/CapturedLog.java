package dev.formwork.operations;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.read.ListAppender;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** Collects what operations log while it is open. */
public final class CapturedLog implements AutoCloseable {
  private final Logger logger = (Logger) LoggerFactory.getLogger("dev.formwork.operations");
  private final ListAppender<ILoggingEvent> appender = new ListAppender<>();

  public CapturedLog() {
    appender.start();
    logger.addAppender(appender);
  }

  public List<String> lines() {
    return appender.list.stream().map(e -> e.getLevel() + " " + e.getFormattedMessage()).toList();
  }

  public Map<String, Object> pairs(int event) {
    Map<String, Object> pairs = new LinkedHashMap<>();
    appender.list.get(event).getKeyValuePairs().forEach(pair -> pairs.put(pair.key, pair.value));
    return pairs;
  }

  /** Returns all that any backend could print. */
  public String everything() {
    return appender.list.stream()
        .map(
            e ->
                e.getFormattedMessage()
                    + e.getKeyValuePairs()
                    + ThrowableProxyUtil.asString(e.getThrowableProxy()))
        .collect(Collectors.joining());
  }

  @Override
  public void close() {
    logger.detachAppender(appender);
  }
}
