package dev.formwork.spring;

import dev.formwork.jpa.Jpa;
import dev.formwork.operations.Transaction;
import dev.formwork.spring.internal.transactions.SpringTransaction;
import jakarta.persistence.EntityManagerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;

/** Offers a {@link Transaction} on the application's manager, and {@link Jpa} where it can. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnSingleCandidate(PlatformTransactionManager.class)
class TransactionConfiguration {
  // Nested configurations are read first, so this is the fallback.
  @Bean
  @ConditionalOnMissingBean
  Transaction formworkTransaction(PlatformTransactionManager manager) {
    return new SpringTransaction(manager);
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({Jpa.class, SharedEntityManagerCreator.class})
  @ConditionalOnSingleCandidate(EntityManagerFactory.class)
  static class WithJpa {
    @Bean
    @ConditionalOnMissingBean
    Jpa formworkJpa(EntityManagerFactory factory, PlatformTransactionManager manager) {
      return Jpa.of(
          SharedEntityManagerCreator.createSharedEntityManager(factory),
          new SpringTransaction(manager));
    }

    @Bean
    @ConditionalOnMissingBean
    Transaction formworkJpaTransaction(Jpa jpa) {
      return jpa.transaction();
    }
  }
}
