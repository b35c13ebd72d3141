package dev.formwork.benchmarks.service;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Gives one service at a time a turn of requests, each sent as soon as another is answered. */
final class Load implements AutoCloseable {
  private final Database database;
  private final ExecutorService clients = Executors.newCachedThreadPool();
  private final AtomicInteger numbers = new AtomicInteger();

  Load(Database database) {
    this.database = database;
  }

  /** Uses two connections, which leaves the JIT compiler some of the machine. */
  void warm(Service service, Scenario scenario, Duration time) throws Exception {
    send(service, scenario, prepare(service, scenario), 2, time);
    database.undo(scenario.effect());
  }

  Cost measure(Service service, Scenario scenario, Duration time) throws Exception {
    Requests make = prepare(service, scenario);
    Contestant contestant = service.contestant;
    List<Long> backends = database.backends(contestant);
    database.resetWork();
    double serviceBefore = service.cpuMillis();
    double databaseBefore = cpuMillis(backends);
    int count = send(service, scenario, make, scenario.connections(), time);
    double serviceCpu = service.cpuMillis() - serviceBefore;
    double databaseCpu = cpuMillis(backends) - databaseBefore;
    Database.Work work = database.work(contestant);
    Files.writeString(
        Service.OUTPUT.resolve(scenario.key() + "." + contestant.key + ".txt"),
        count + " requests\n" + String.join("\n", database.statements(contestant)) + "\n");
    database.undo(scenario.effect());
    return new Cost(
        work.statements() / count, work.rows() / count, serviceCpu / count, databaseCpu / count);
  }

  private Requests prepare(Service service, Scenario scenario) throws IOException, SQLException {
    database.serve(scenario.data());
    Requests make = new Requests(service, scenario.data());
    Request unused = scenario.request().apply(make, 0); // Fetches a cursor, outside the turn.
    return make;
  }

  private int send(
      Service service, Scenario scenario, Requests make, int connections, Duration time)
      throws InterruptedException, ExecutionException {
    long end = System.nanoTime() + time.toNanos();
    Callable<Integer> client =
        () -> {
          int sent = 0;
          do {
            service.succeed(scenario.request().apply(make, numbers.getAndIncrement()));
            sent++;
          } while (System.nanoTime() - end < 0 && sent < scenario.mostRequests() / connections);
          return sent;
        };
    int count = 0;
    for (Future<Integer> each : clients.invokeAll(Collections.nCopies(connections, client))) {
      count += each.get();
    }
    return count;
  }

  private static double cpuMillis(List<Long> backends) {
    return backends.stream().mapToDouble(Cpu::ofBackend).sum();
  }

  @Override
  public void close() {
    clients.shutdownNow();
  }
}
