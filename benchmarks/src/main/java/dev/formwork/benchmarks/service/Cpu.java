package dev.formwork.benchmarks.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The CPU time that a process has used, in milliseconds. */
final class Cpu {
  /** Whether the system tells the time of each thread, as Linux does. */
  static final boolean BY_THREAD = Files.exists(Path.of("/proc/self/schedstat"));

  private Cpu() {}

  /** Returns the time of a process that has one thread. */
  static double ofBackend(long pid) {
    return BY_THREAD ? ofThread(Path.of("/proc/" + pid)) : ofProcess(pid);
  }

  /** Returns the time of a JVM, without that of its compilers where that can be told. */
  static double ofJvm(long pid) throws IOException {
    if (!BY_THREAD) {
      return ofProcess(pid);
    }
    try (Stream<Path> threads = Files.list(Path.of("/proc/" + pid + "/task"))) {
      double compiling =
          threads
              .filter(thread -> read(thread.resolve("comm")).filter(Cpu::compiles).isPresent())
              .mapToDouble(Cpu::ofThread)
              .sum();
      return ofProcess(pid) - compiling;
    }
  }

  private static boolean compiles(String thread) {
    return thread.contains(" CompilerThre") || thread.startsWith("Sweeper");
  }

  private static double ofProcess(long pid) {
    return ProcessHandle.of(pid)
        .flatMap(process -> process.info().totalCpuDuration())
        .orElseThrow()
        .toMillis();
  }

  private static double ofThread(Path thread) {
    String nanosFirst = read(thread.resolve("schedstat")).orElseThrow();
    return Long.parseLong(nanosFirst.substring(0, nanosFirst.indexOf(' '))) / 1e6;
  }

  private static Optional<String> read(Path file) {
    try {
      return Optional.of(Files.readString(file));
    } catch (IOException threadHasEnded) {
      return Optional.empty();
    }
  }
}
