package dev.formwork.spring;

import dev.formwork.representers.Naming;
import dev.formwork.twins.common.Limits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The settings under {@code formwork}. Immutable.
 *
 * @param path Path at which the API is mounted, below the application's context path.
 * @param baseUrl What links start with, such as https://example.com/api. By default the context
 *     path and the API's path. No request header has a say in it.
 * @param naming How names in Java become names in documents and queries.
 * @param limits Bounds on one request.
 * @param jobs Background jobs.
 */
@ConfigurationProperties("formwork")
public record FormworkProperties(
    @DefaultValue("/api") String path,
    @Nullable String baseUrl,
    @DefaultValue("as-written") Naming naming,
    @DefaultValue RequestLimits limits,
    @DefaultValue BackgroundJobs jobs) {

  /** Checks the path, and drops a slash at its end. */
  public FormworkProperties {
    if (!path.matches("(/[\\w.~-]+)+/?")) {
      throw new IllegalArgumentException(
          "formwork.path must be a path such as /api or /api/v1, not '" + path + "'");
    }
    path = path.replaceFirst("/$", "");
  }

  /**
   * The bounds on one request.
   *
   * @param bodyBytes Largest request body.
   * @param nesting How deep objects and lists may nest.
   * @param items Most params in a request, items in a list, or members in an object.
   * @param numberDigits Most digits in a number, counting those that its exponent stands for.
   * @param includeDepth Most relationships in one include path.
   * @param atomicOperations Most atomic operations in a request.
   * @param errors Most errors reported for a request; the rest are only counted.
   */
  public record RequestLimits(
      @DefaultValue("10MB") DataSize bodyBytes,
      @DefaultValue("64") int nesting,
      @DefaultValue("10000") int items,
      @DefaultValue("1000") int numberDigits,
      @DefaultValue("8") int includeDepth,
      @DefaultValue("1000") int atomicOperations,
      @DefaultValue("100") int errors) {

    Limits toLimits() {
      return Limits.defaults()
          .withBodyBytes(Math.toIntExact(bodyBytes.toBytes()))
          .withNesting(nesting)
          .withItems(items)
          .withNumberDigits(numberDigits)
          .withIncludeDepth(includeDepth)
          .withAtomicOperations(atomicOperations)
          .withErrors(errors);
    }
  }

  /**
   * The settings of {@code formwork-jobs}.
   *
   * @param work Whether this instance runs jobs. It can enqueue them either way.
   * @param createSchema Whether to create missing tables at the start. Turn it off where a
   *     migration creates them.
   * @param threads Jobs that this instance runs at once.
   * @param attempts How often a job is tried before it is given up.
   * @param firstDelay Delay before the second attempt, which then doubles up to an hour.
   * @param pollInterval How often due jobs are looked for.
   * @param heartbeat How often a running job shows that it lives.
   * @param shutdownWait How long a shutdown waits for running jobs.
   */
  public record BackgroundJobs(
      @DefaultValue("true") boolean work,
      @DefaultValue("true") boolean createSchema,
      @DefaultValue("4") int threads,
      @DefaultValue("12") int attempts,
      @DefaultValue("5s") Duration firstDelay,
      @DefaultValue("5s") Duration pollInterval,
      @DefaultValue("10s") Duration heartbeat,
      @DefaultValue("10s") Duration shutdownWait) {}
}
