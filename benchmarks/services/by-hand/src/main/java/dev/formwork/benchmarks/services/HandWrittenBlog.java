package dev.formwork.benchmarks.services;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The blog as a careful team writes it without a toolkit: a query and a record for each route. */
@SpringBootApplication
public class HandWrittenBlog {
  public static void main(String[] arguments) {
    SpringApplication.run(HandWrittenBlog.class, arguments);
  }
}
