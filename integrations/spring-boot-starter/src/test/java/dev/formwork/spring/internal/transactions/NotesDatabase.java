package dev.formwork.spring.internal.transactions;

import com.zaxxer.hikari.HikariDataSource;
import dev.formwork.jobs.Jobs;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.Halt;
import dev.formwork.operations.Operation;
import dev.formwork.operations.Transaction;
import dev.formwork.operations.finder.Repository;
import dev.formwork.operations.jdbc.JdbcTransaction;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PostPersist;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A database with one table, under one kind of transaction. Its next commit can be made to fail.
 */
final class NotesDatabase implements AutoCloseable {
  enum Stack {
    JDBC,
    JPA,
    SPRING_JDBC,
    SPRING_JPA
  }

  @Entity(name = "Note")
  static class Note {
    @Id String text;
    transient Runnable listener = () -> {};

    @PostPersist
    void inserted() {
      listener.run();
    }
  }

  private static final Operation<String, String> JOB =
      Operation.builder("job", String.class).build();

  final Transaction transaction;

  /** Null without Spring. */
  final PlatformTransactionManager manager;

  /** The calls on a connection that were made with the interrupt set. */
  final List<String> interruptedCalls = new ArrayList<>();

  private final HikariDataSource pool = new HikariDataSource();
  private final JdbcTemplate outside = new JdbcTemplate(pool);
  private final EntityManagerFactory unit;
  private final Jpa jpa;
  private final DataSource joining;
  private final Jobs jobs;
  private boolean spoiled;

  NotesDatabase(Stack stack) {
    this(stack, "jdbc:h2:mem:" + UUID.randomUUID());
  }

  NotesDatabase(Stack stack, String url) {
    pool.setJdbcUrl(url);
    pool.setMaximumPoolSize(4);
    outside.execute("create table if not exists Note (text varchar(100) primary key)");
    DataSource source = new Watched(pool);
    unit = stack == Stack.JPA || stack == Stack.SPRING_JPA ? unitOn(source) : null;
    manager =
        switch (stack) {
          case SPRING_JDBC -> new DataSourceTransactionManager(source);
          case SPRING_JPA -> new JpaTransactionManager(unit);
          default -> null;
        };
    if (manager != null) {
      Transaction spring = new SpringTransaction(manager);
      jpa =
          unit == null
              ? null
              : Jpa.of(SharedEntityManagerCreator.createSharedEntityManager(unit), spring);
      transaction = jpa == null ? spring : jpa.transaction();
      joining = new TransactionAwareDataSourceProxy(source);
    } else if (unit != null) {
      jpa = Jpa.of(unit);
      transaction = jpa.transaction();
      joining = null;
    } else {
      JdbcTransaction plain = new JdbcTransaction(source);
      jpa = null;
      transaction = plain;
      joining = plain.dataSource();
    }
    jobs =
        joining == null
            ? null
            : Jobs.builder(joining, transaction).build().createSchema().register(JOB);
  }

  /** Writes in the open transaction. */
  void write(String text) {
    write(text, () -> {});
  }

  /** Does the same, and tells a listener of the insert, which JPA leaves until the commit. */
  void write(String text, Runnable listener) {
    if (jpa == null) {
      insert(text);
      listener.run();
    } else {
      Note note = new Note();
      note.text = text;
      note.listener = listener;
      jpa.entityManager().persist(note);
    }
  }

  /** Writes in the open transaction with plain JDBC. */
  void insert(String text) {
    execute("insert into Note values (?)", text);
  }

  /** Runs a statement with one parameter in the open transaction. */
  void execute(String sql, String text) {
    try (Connection connection = joining.getConnection();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.setString(1, text);
      statement.executeUpdate();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns an operation that stores and announces a text, and refuses "rude" after writing it. */
  Operation<String, String> adding(List<String> announced) {
    return Operation.builder("add", String.class)
        .within(
            transaction,
            steps ->
                steps
                    .step("write", this::write)
                    .afterCommit("announce", announced::add)
                    .ensure("polite", text -> !text.equals("rude"), Halt.fail("Rude")))
        .build();
  }

  /** Begins a transaction as an application's own code would. */
  void asCaller(Runnable work) {
    if (manager == null) {
      transaction.execute(work);
    } else {
      new TransactionTemplate(manager).executeWithoutResult(status -> work.run());
    }
  }

  /** Dooms the open transaction as an application's own code would, and carries on. */
  void doom() {
    try {
      asCaller(
          () -> {
            throw new IllegalStateException("An earlier failure");
          });
    } catch (IllegalStateException shrugged) {
      // The transaction remembers.
    }
  }

  EntityManager entities() {
    return jpa.entityManager();
  }

  Repository<Note> repository() {
    return jpa.repository(Note.class);
  }

  void spoilCommit() {
    spoiled = true;
  }

  boolean hasJobs() {
    return jobs != null;
  }

  void enqueue(String key) {
    jobs.enqueue(JOB, key, key);
  }

  /** Returns the committed rows, and deletes them. */
  List<String> takeRows() {
    List<String> rows = outside.queryForList("select text from Note order by 1", String.class);
    outside.update("delete from Note");
    spoiled = false;
    return rows;
  }

  /** Returns the keys of the committed jobs, and deletes them. */
  List<String> takeJobs() {
    String query = "select substring(task_instance, 5) from formwork_jobs order by 1";
    List<String> keys = outside.queryForList(query, String.class);
    outside.update("delete from formwork_jobs");
    return keys;
  }

  int connectionsInUse() {
    return pool.getHikariPoolMXBean().getActiveConnections();
  }

  @Override
  public void close() {
    if (unit != null) {
      unit.close();
    }
    pool.close();
  }

  private static EntityManagerFactory unitOn(DataSource source) {
    var factory = new LocalContainerEntityManagerFactoryBean();
    factory.setDataSource(source);
    factory.setManagedTypes(PersistenceManagedTypes.of(Note.class.getName()));
    factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
    factory.afterPropertiesSet();
    return factory.getObject();
  }

  private final class Watched extends DelegatingDataSource {
    Watched(DataSource target) {
      super(target);
    }

    @Override
    public Connection getConnection() throws SQLException {
      Connection real = super.getConnection();
      return (Connection)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {Connection.class},
              (self, method, arguments) -> {
                if (method.getName().equals("equals")) {
                  return self == arguments[0];
                }
                before(real, method.getName(), arguments == null);
                try {
                  return method.invoke(real, arguments);
                } catch (InvocationTargetException e) {
                  throw e.getCause();
                }
              });
    }

    private void before(Connection real, String call, boolean whole) throws SQLException {
      if (Thread.currentThread().isInterrupted()) {
        interruptedCalls.add(call);
      }
      if (spoiled && call.equals("commit")) {
        spoiled = false;
        real.rollback();
        throw new SQLException("Could not serialize", "40001");
      } else if (whole && call.equals("rollback")) {
        spoiled = false;
      }
    }
  }
}
