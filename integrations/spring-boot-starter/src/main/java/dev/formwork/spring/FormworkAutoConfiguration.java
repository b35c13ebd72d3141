package dev.formwork.spring;

import static java.util.Objects.requireNonNullElse;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.forms.Translations;
import dev.formwork.operations.Listener;
import dev.formwork.operations.Transaction;
import dev.formwork.spring.internal.transactions.FollowedManagers;
import dev.formwork.spring.internal.transactions.MethodRollbacks;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.internal.warnings.Warnings;
import io.micrometer.observation.ObservationRegistry;
import jakarta.servlet.ServletContext;
import jakarta.validation.Validator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.transaction.PlatformTransactionManager;
import tools.jackson.databind.json.JsonMapper;

/**
 * Builds the {@link Api}, the shared {@link Context}, transactions and jobs from the application's
 * own beans. A bean of the application replaces the one of its type here.
 */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration",
      "org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration",
      "org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration"
    })
@EnableConfigurationProperties(FormworkProperties.class)
@Import({
  TransactionConfiguration.class,
  SeveralManagersConfiguration.class,
  JobsConfiguration.class
})
public final class FormworkAutoConfiguration {
  FormworkAutoConfiguration() {}

  @Bean
  static FollowedManagers formworkFollowedManagers() {
    return new FollowedManagers();
  }

  @Bean
  static MethodRollbacks formworkMethodRollbacks() {
    return new MethodRollbacks();
  }

  @Bean
  @ConditionalOnMissingBean
  Context formworkContext(
      MessageSource messages,
      ObjectProvider<Validator> validator,
      ObjectProvider<Transaction> transaction,
      ObjectProvider<ObservationRegistry> observations,
      ObjectProvider<Listener> listeners) {
    Stream<Listener> observing =
        Stream.ofNullable(observations.getIfUnique()).map(ObservingListener::new);
    Listener listener =
        Stream.concat(observing, listeners.orderedStream()).reduce(Listener::and).orElse(null);
    Translations translations =
        (key, locale) ->
            Optional.ofNullable(messages.getMessage(key, null, null, locale))
                // What a source gives for an unknown key under useCodeAsDefaultMessage.
                .filter(text -> !text.equals(key));
    return Context.of(Translations.class, translations)
        .with(Locale.class, Locale.ROOT)
        .with(Validator.class, validator.getIfUnique())
        .with(Transaction.class, transaction.getIfUnique())
        .with(Listener.class, listener);
  }

  @Bean
  @ConditionalOnMissingBean
  Api formworkApi(
      FormworkProperties properties,
      Context context,
      Environment environment,
      ListableBeanFactory beans,
      ObjectProvider<Endpoint<?>> endpoints,
      ObjectProvider<JsonMapper> mapper,
      ObjectProvider<Transaction> transaction,
      ObjectProvider<ApiCustomizer> customizers) {
    String relative = contextPath(beans, environment) + properties.path();
    Api.Builder api =
        Api.builder()
            .baseUrl(requireNonNullElse(properties.baseUrl(), relative))
            .context(context)
            .atomicOperations(
                environment.getProperty("formwork.atomic-operations", Boolean.class, true))
            .jsonApi(
                documents ->
                    documents
                        .mapper(mapper.getIfAvailable(JsonMapper::shared))
                        .naming(properties.naming())
                        .pointAtMissingMembers(isOn("point-at-missing-members", environment))
                        .ignoreUnknownFields(isOn("ignore-unknown-fields", environment))
                        .limits(properties.limits().toLimits()));
    endpoints.orderedStream().forEach(api::endpoints);
    transaction.ifAvailable(api::transaction);
    customizers.orderedStream().forEach(customizer -> customizer.customize(api));
    Api built = api.build();
    if (transaction.getIfAvailable() == null) {
      warnIfWithoutTransaction(built, beans);
    }
    return built;
  }

  // FormworkProperties is a released record, which cannot gain components.
  private static boolean isOn(String property, Environment environment) {
    return environment.getProperty("formwork." + property, Boolean.class, false);
  }

  // A container may have its own say, as for a WAR. A mock of one knows nothing of the setting.
  private static String contextPath(ListableBeanFactory beans, Environment environment) {
    ServletContext container = beans.getBeanProvider(ServletContext.class).getIfUnique();
    return container != null && !container.getContextPath().isEmpty()
        ? container.getContextPath()
        : environment.getProperty("server.servlet.context-path", "").replaceFirst("/$", "");
  }

  private static void warnIfWithoutTransaction(Api api, ListableBeanFactory beans) {
    String[] managers = beans.getBeanNamesForType(PlatformTransactionManager.class, true, false);
    // Atomic operations show that a customizer has set one.
    if (managers.length > 1
        && !api.jsonApi().resources().isEmpty()
        && api.template("/operations").isEmpty()) {
      Warnings.once(
          Api.class,
          "transaction",
          "None of the transaction managers %s is primary, so requests run without a transaction."
              .formatted(List.of(managers)),
          "Mark one @Primary, or declare a bean of dev.formwork.operations.Transaction.");
    }
  }
}
