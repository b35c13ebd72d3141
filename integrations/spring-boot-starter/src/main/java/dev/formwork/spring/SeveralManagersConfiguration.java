package dev.formwork.spring;

import dev.formwork.jpa.Jpa;
import dev.formwork.operations.Transaction;
import dev.formwork.spring.internal.transactions.SpringTransaction;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;

/**
 * Where there are several transaction managers and no primary one, finds the one that the
 * repositories work in. Each bean here is null if the application's beans leave that open.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBean(PlatformTransactionManager.class)
@ConditionalOnMissingBean(Transaction.class)
class SeveralManagersConfiguration {
  // Nested configurations are read first, so this is the fallback.
  @Bean
  @ConditionalOnMissingBean
  @Nullable Transaction formworkConfiguredTransaction(
      ObjectProvider<TransactionManagementConfigurer> configurers) {
    return configured(configurers);
  }

  private static @Nullable Transaction configured(
      ObjectProvider<TransactionManagementConfigurer> configurers) {
    TransactionManagementConfigurer configurer = configurers.getIfUnique();
    return configurer != null
            && configurer.annotationDrivenTransactionManager()
                instanceof PlatformTransactionManager manager
        ? new SpringTransaction(manager)
        : null;
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass({Jpa.class, JpaTransactionManager.class})
  static class WithJpa {
    @Bean
    @ConditionalOnMissingBean
    @Nullable Jpa formworkJpaOfItsManager(
        ObjectProvider<EntityManagerFactory> factories,
        ObjectProvider<PlatformTransactionManager> managers) {
      EntityManagerFactory factory = factories.getIfUnique();
      List<PlatformTransactionManager> own =
          managers.stream()
              .filter(
                  manager ->
                      manager instanceof JpaTransactionManager jpa
                          && Objects.equals(jpa.getEntityManagerFactory(), factory))
              .toList();
      return factory == null || own.size() != 1
          ? null
          : Jpa.of(
              SharedEntityManagerCreator.createSharedEntityManager(factory),
              new SpringTransaction(own.get(0)));
    }

    @Bean
    @ConditionalOnMissingBean
    @Nullable Transaction formworkTransactionOfJpa(
        ObjectProvider<Jpa> units, ObjectProvider<TransactionManagementConfigurer> configurers) {
      Jpa jpa = units.getIfUnique();
      return jpa == null ? configured(configurers) : jpa.transaction();
    }
  }
}
