package dev.formwork.spring;

import static java.util.Objects.requireNonNull;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.ApiServlet;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.twins.common.Context;
import jakarta.servlet.DispatcherType;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.tomcat.ConfigurableTomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Mounts the {@link Api}, and lets controllers take and return Formwork's types. */
@AutoConfiguration(after = FormworkAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(Api.class)
public final class FormworkWebAutoConfiguration {
  FormworkWebAutoConfiguration() {}

  @Bean
  RequestContexts formworkRequestContexts(
      Context shared,
      ObjectProvider<LocaleResolver> locales,
      ObjectProvider<ContextCustomizer> customizers) {
    return new RequestContexts(shared, locales, customizers.orderedStream().toList());
  }

  @Bean
  ServletRegistrationBean<ApiServlet> formworkServlet(
      Api api, RequestContexts contexts, FormworkProperties properties) {
    var servlet =
        new ServletRegistrationBean<>(new ApiServlet(api, contexts::of), properties.path() + "/*");
    servlet.setName(ErrorFilter.SERVLET);
    // Without endpoints it would only hide the application's own controllers.
    servlet.setEnabled(!api.jsonApi().resources().isEmpty());
    return servlet;
  }

  @Bean
  FilterRegistrationBean<ErrorFilter> formworkErrorFilter(Api api) {
    var filter = new FilterRegistrationBean<>(new ErrorFilter(api));
    filter.setDispatcherTypes(DispatcherType.REQUEST, DispatcherType.ERROR);
    // Ahead of security, and behind the observation of the request, which needs the final status.
    filter.setOrder(Ordered.HIGHEST_PRECEDENCE + 10);
    return filter;
  }

  @Bean
  WebMvcConfigurer formworkArguments(RequestContexts contexts, Api api) {
    return new WebMvcConfigurer() {
      @Override
      public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(new Arguments(contexts, api));
      }
    };
  }

  // A WebMvcConfigurer's handlers come after the one that would serialize these types as beans.
  @Bean
  SmartInitializingSingleton formworkReturnValues(
      ObjectProvider<RequestMappingHandlerAdapter> adapters,
      RequestContexts contexts,
      Api api,
      FormworkProperties properties) {
    return () ->
        adapters.forEach(
            adapter -> {
              List<HandlerMethodReturnValueHandler> handlers = new ArrayList<>();
              handlers.add(new ReturnValues(api, contexts, properties.path()));
              handlers.addAll(requireNonNull(adapter.getReturnValueHandlers()));
              adapter.setReturnValueHandlers(handlers);
            });
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(ConfigurableTomcatWebServerFactory.class)
  @ConditionalOnBean(Endpoint.class)
  static class OnTomcat {
    @Bean
    WebServerFactoryCustomizer<ConfigurableTomcatWebServerFactory> formworkTomcat(
        ObjectProvider<Api> api, FormworkProperties properties) {
      return tomcat -> TomcatErrors.install(tomcat, api::getObject, properties.path());
    }
  }
}
