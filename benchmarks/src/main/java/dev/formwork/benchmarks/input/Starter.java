package dev.formwork.benchmarks.input;

import dev.formwork.spring.FormworkAutoConfiguration;
import dev.formwork.twins.common.Context;
import jakarta.validation.Validator;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** The beans that Spring Boot and Formwork's starter make for an application that sets nothing. */
public final class Starter {
  private static final ApplicationContext BEANS =
      new AnnotationConfigApplicationContext(
          ValidationAutoConfiguration.class, FormworkAutoConfiguration.class);

  /** What each request starts with: the validator below, the message source and a locale. */
  public static final Context CONTEXT = BEANS.getBean(Context.class);

  /** Hibernate Validator, with Spring's factory of validators and its messages. */
  public static final Validator VALIDATOR = BEANS.getBean(Validator.class);

  private Starter() {}
}
