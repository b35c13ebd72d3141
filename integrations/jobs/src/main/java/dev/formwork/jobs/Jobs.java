package dev.formwork.jobs;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.TaskInstanceException;
import com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.JdbcCustomization;
import com.github.kagkarlsson.scheduler.logging.LogLevel;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.TaskInstanceId;
import dev.formwork.operations.Chain;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.activity.Activity;
import dev.formwork.operations.internal.transactions.Settlement;
import dev.formwork.operations.internal.transactions.Uninterrupted;
import dev.formwork.operations.jdbc.JdbcTransaction;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.DefinitionException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.sql.DataSource;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/**
 * Runs operations in the background, at least once, from a table in the application's database. Any
 * number of instances can share the table. Thread-safe.
 *
 * <p>Enqueuing joins the caller's transaction: a rollback enqueues nothing, and no worker sees a
 * job before the commit. It works whether or not this instance has been started.
 */
public final class Jobs implements AutoCloseable {
  // The fewest that db-scheduler allows.
  private static final int MISSED_HEARTBEATS = 4;

  private final Map<String, Operation<?, ?>> operations = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final Sql sql;
  private final JobTable table;
  private final Payloads payloads;
  private final Context context;
  private final Scheduler scheduler;

  private Jobs(Builder builder) {
    this.sql = builder.sql;
    this.table = new JobTable(sql, Uninterrupted.call(() -> columnsOf(builder.sql)));
    this.payloads = new Payloads(builder.mapper);
    this.context = Context.of(Transaction.class, sql.transaction()).with(builder.context);
    Worker worker =
        new Worker(operations, payloads, table, context, builder.attempts, builder.firstDelay);
    this.scheduler =
        Scheduler.create(sql.dataSource(), worker.task())
            .tableName(JobTable.NAME)
            .jdbcCustomization(table.columns())
            .serializer(new Worker.AsIs())
            .schedulerName(new SchedulerName.Fixed(UUID.randomUUID().toString()))
            .threads(builder.threads)
            .pollingInterval(builder.pollInterval)
            .heartbeatInterval(builder.heartbeat)
            .missedHeartbeatsLimit(MISSED_HEARTBEATS)
            .shutdownMaxWait(builder.shutdownWait)
            // The worker logs failures itself, without the values in exceptions' messages.
            .failureLogging(LogLevel.OFF, false)
            .build();
  }

  /**
   * Starts a configuration.
   *
   * @param dataSource gives the transaction's own connection while one is open on the thread, as
   *     {@link JdbcTransaction#dataSource} and Spring's TransactionAwareDataSourceProxy do
   * @param transaction the application's transactions on that database
   */
  public static Builder builder(DataSource dataSource, Transaction transaction) {
    return new Builder(
        new Sql(
            requireNonNull(dataSource, "dataSource"), requireNonNull(transaction, "transaction")));
  }

  /**
   * Creates the tables that are missing, from the resource {@code dev/formwork/jobs/schema.sql}, or
   * {@code schema-mysql.sql} beside it on MariaDB and MySQL.
   */
  public Jobs createSchema() {
    sql.createSchema();
    return this;
  }

  /**
   * Makes an operation known under its name, which is what a job stores. It is separate from
   * building so that a job's operation can itself enqueue jobs. Call it before {@link #start}.
   *
   * @throws DefinitionException if another operation has the name
   */
  public Jobs register(Operation<?, ?> operation) {
    Operation<?, ?> earlier = operations.putIfAbsent(Sql.checkedKey(operation.name()), operation);
    if (earlier != null && !earlier.equals(operation)) {
      throw new DefinitionException(
          "Two operations are registered as '" + operation.name() + "'. Rename one.");
    }
    return this;
  }

  /** Starts this instance's workers. Doing so again has no effect. */
  public Jobs start() {
    if (started.compareAndSet(false, true)) {
      scheduler.start();
    }
    return this;
  }

  /** Stores a call to run as soon as possible, and returns its key. */
  public <I> String enqueue(Operation<I, ?> operation, I input) {
    return schedule(operation, input, Instant.now());
  }

  /** Stores a call unless the operation has a job with this key already. Returns the whole key. */
  public <I> String enqueue(Operation<I, ?> operation, I input, String key) {
    return schedule(operation, input, Instant.now(), key);
  }

  /** Stores a call to run no earlier than a time, and returns its key. */
  public <I> String schedule(Operation<I, ?> operation, I input, Instant due) {
    return schedule(operation, input, due, UUID.randomUUID().toString());
  }

  /**
   * Stores a call to run no earlier than a time, unless the operation has a job with this key
   * already. The running operation's correlation id goes with it.
   *
   * @param key up to 200 characters without line breaks, quotes or backslashes; it is logged
   * @return the job's whole key: the operation's name, a colon and the key
   * @throws DefinitionException if the operation is not registered, or its input cannot be stored
   */
  public <I> String schedule(Operation<I, ?> operation, I input, Instant due, String key) {
    if (!operation.equals(operations.get(operation.name()))) {
      throw new DefinitionException(
          "'%s' is not registered. Call jobs.register(operation) on every instance."
              .formatted(operation.name()));
    } else if (!due.isBefore(JobTable.NEVER)) {
      throw new IllegalArgumentException("A job must be due before " + JobTable.NEVER + ".");
    }
    String wholeKey = operation.name() + ":" + Sql.checkedKey(key);
    byte[] payload = payloads.writeJob(operation, input, Chain.current().map(Chain::id));
    TaskInstance<byte[]> job = new TaskInstance<>(JobTable.TASK, wholeKey, payload);
    store(job, due);
    return wholeKey;
  }

  /** Returns the job with this whole key, unless it is done or cancelled. */
  public Optional<Job> find(String key) {
    return table.find(key);
  }

  /** Returns up to so many jobs whose last attempt failed, those given up first. */
  public List<Job> failing(int limit) {
    return table.failing(positive(limit, "limit"));
  }

  /** Makes a job due now, with all its attempts anew. Returns false if it is running or gone. */
  public boolean retry(String key) {
    boolean changed = change(key, job -> scheduler.reschedule(job, Instant.now()));
    wakeAfterCommit();
    return changed;
  }

  /** Deletes a job. Returns false if it is running or gone. */
  public boolean cancel(String key) {
    return change(key, scheduler::cancel);
  }

  /** Returns the stored runs of an activity, which are kept under its name. */
  public <S> Workflows<S> workflows(Activity<S> activity) {
    return new Workflows<>(new WorkflowStore<>(sql, payloads, activity), context, null);
  }

  /** Stops the workers for good, waiting for running jobs as {@link Builder#shutdownWait} says. */
  @Override
  public void close() {
    scheduler.stop();
  }

  private void store(TaskInstance<byte[]> job, Instant due) {
    Runnable insert = () -> scheduler.scheduleIfNotExists(job, due);
    Runnable write = () -> sql.insertUnless(() -> find(job.getId()).isPresent(), insert);
    sql.transaction().execute(() -> Settlement.writeToLast(write, () -> store(job, due)));
    if (!due.isAfter(Instant.now())) {
      wakeAfterCommit();
    }
  }

  private void wakeAfterCommit() {
    sql.transaction().afterCommit(scheduler::triggerCheckForDueExecutions);
  }

  private boolean change(String key, Consumer<TaskInstanceId> change) {
    return sql.atomically(
        () -> {
          sql.requireJoined();
          if (find(key).isEmpty()) {
            return false;
          }
          try {
            change.accept(TaskInstanceId.of(JobTable.TASK, key));
            return true;
          } catch (TaskInstanceException takenByAWorker) {
            return false;
          }
        });
  }

  private static JdbcCustomization columnsOf(Sql sql) {
    boolean inUtc;
    try {
      inUtc = sql.dialect() == SqlDialect.MYSQL;
    } catch (SQLException unreachable) {
      // db-scheduler is about to log the same, and goes on with its defaults.
      inUtc = false;
    }
    return new AutodetectJdbcCustomization(sql.dataSource(), inUtc);
  }

  private static int positive(int value, String name) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, not " + value);
    }
    return value;
  }

  private static Duration positive(Duration value, String name) {
    if (value.toMillis() < 1) {
      throw new IllegalArgumentException(name + " must be at least 1 ms, not " + value);
    }
    return value;
  }

  /** Configures {@link Jobs}. Not thread-safe. */
  public static final class Builder {
    private final Sql sql;
    private ObjectMapper mapper = JsonMapper.shared();
    private Context context = Context.empty();
    private int threads = 4;
    private int attempts = 12;
    private Duration firstDelay = Duration.ofSeconds(5);
    private Duration pollInterval = Duration.ofSeconds(5);
    private Duration heartbeat = Duration.ofSeconds(10);
    private Duration shutdownWait = Duration.ofSeconds(10);

    private Builder(Sql sql) {
      this.sql = sql;
    }

    /** Sets the mapper for inputs and activities' values. The default is Jackson's own. */
    public Builder mapper(ObjectMapper mapper) {
      this.mapper = requireNonNull(mapper, "mapper");
      return this;
    }

    /**
     * Sets the side values, such as a listener, that every job starts with. The default is none.
     */
    public Builder context(Context context) {
      this.context = requireNonNull(context, "context");
      return this;
    }

    /** Sets how many jobs this instance runs at once. The default is 4. */
    public Builder threads(int threads) {
      this.threads = positive(threads, "threads");
      return this;
    }

    /**
     * Sets how often a job is tried before it is given up, and the first delay, which doubles up to
     * an hour. The defaults are 12 and 5 seconds.
     */
    public Builder retries(int attempts, Duration firstDelay) {
      this.attempts = positive(attempts, "attempts");
      this.firstDelay = positive(firstDelay, "firstDelay");
      return this;
    }

    /**
     * Sets how often the table is checked for due jobs; by default every 5 seconds. A commit that
     * enqueues on this instance also causes a check.
     */
    public Builder pollInterval(Duration pollInterval) {
      this.pollInterval = positive(pollInterval, "pollInterval");
      return this;
    }

    /**
     * Sets how often a running job shows that it lives; by default every 10 seconds. The job of a
     * killed process is due again after four to six of these intervals.
     */
    public Builder heartbeat(Duration heartbeat) {
      this.heartbeat = positive(heartbeat, "heartbeat");
      return this;
    }

    /**
     * Sets how long closing waits for running jobs before it interrupts them, and then again for
     * them to stop. The default is 10 seconds.
     */
    public Builder shutdownWait(Duration shutdownWait) {
      this.shutdownWait = positive(shutdownWait, "shutdownWait");
      return this;
    }

    /** Returns the jobs, not yet started. It connects, to learn the kind of database. */
    public Jobs build() {
      return new Jobs(this);
    }
  }
}
