package dev.formwork.benchmarks.service;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @ParameterizedTest
  @CsvSource({
    "--rows, --rows takes a number from 2 to 100",
    "--creates 5, --creates takes a number from 101 to 1000",
    "--fast, Not understood: --fast",
    "--check --agree, --agree measures nothing",
    "--check nothing, The workloads are [one"
  })
  void aCommandThatWouldCheckSomethingElseIsRefused(String command, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Options.parse(command.split(" ", -1)))
        .withMessageStartingWith(message);
  }
}
