package dev.formwork.spring;

import dev.formwork.jobs.Jobs;
import dev.formwork.operations.Transaction;
import dev.formwork.twins.common.Context;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.PlatformTransactionManager;
import tools.jackson.databind.json.JsonMapper;

/** Offers {@link Jobs} on the application's database, and runs them while the application does. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass({
  Jobs.class,
  TransactionAwareDataSourceProxy.class,
  DependsOnDatabaseInitialization.class
})
@ConditionalOnBean({DataSource.class, PlatformTransactionManager.class})
class JobsConfiguration {
  @Bean(destroyMethod = "") // The workers close it.
  @ConditionalOnMissingBean
  @DependsOnDatabaseInitialization
  Jobs formworkJobs(
      FormworkProperties properties,
      DataSource dataSource,
      Transaction transaction,
      Context context,
      ObjectProvider<JsonMapper> mapper) {
    FormworkProperties.BackgroundJobs settings = properties.jobs();
    Jobs jobs =
        Jobs.builder(new TransactionAwareDataSourceProxy(dataSource), transaction)
            .mapper(mapper.getIfAvailable(JsonMapper::shared))
            .context(context)
            .threads(settings.threads())
            .retries(settings.attempts(), settings.firstDelay())
            .pollInterval(settings.pollInterval())
            .heartbeat(settings.heartbeat())
            .shutdownWait(settings.shutdownWait())
            .build();
    return settings.createSchema() ? jobs.createSchema() : jobs;
  }

  @Bean
  SmartLifecycle formworkJobWorkers(Jobs jobs, FormworkProperties properties) {
    return new Workers(jobs, properties.jobs().work());
  }

  /** Starts once every bean has registered its operations, and stops before any is destroyed. */
  private static final class Workers implements SmartLifecycle {
    private final Jobs jobs;
    private final boolean wanted;
    private volatile boolean running;

    Workers(Jobs jobs, boolean wanted) {
      this.jobs = jobs;
      this.wanted = wanted;
    }

    @Override
    public void start() {
      if (wanted) {
        jobs.start();
        running = true;
      }
    }

    @Override
    public void stop() {
      jobs.close();
      running = false;
    }

    @Override
    public boolean isRunning() {
      return running;
    }

    // Closing is for good, and the test framework pauses the contexts that it caches.
    @Override
    public boolean isPauseable() {
      return false;
    }
  }
}
