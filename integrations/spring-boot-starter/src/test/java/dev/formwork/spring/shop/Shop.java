package dev.formwork.spring.shop;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.forms.Content.FILLED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.endpoints.Api;
import dev.formwork.endpoints.Command;
import dev.formwork.endpoints.Crud;
import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.endpoints.Response;
import dev.formwork.forms.Contract;
import dev.formwork.forms.Params;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.Result;
import dev.formwork.operations.finder.Page;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.spring.ApiCustomizer;
import dev.formwork.spring.ContextCustomizer;
import dev.formwork.twins.common.Context;
import io.micrometer.observation.tck.TestObservationRegistry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Map;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** A whole application on the starter. The manual's samples come from here. */
@SpringBootApplication
class Shop {
  record ProductForm(
      @Pattern(regexp = "(?!admin).*", message = "{name.reserved}") String shortName) {}

  record Tenant(String name) {}

  @Bean
  Endpoint<Product> products(Jpa jpa) {
    Resource<Product> resource =
        Resource.builder("products", Product.class)
            .id(Product::getId)
            .attribute(Product::getSeller)
            .attribute(Product::getDelivery)
            .build();
    Contract<Product, ProductForm> contract =
        Contract.builder(Product.class, ProductForm.class)
            .object(rules -> rules.required(ProductForm::shortName, FILLED))
            .build();
    return Endpoint.builder(resource, jpa.repository(Product.class))
        .fieldsOf(contract)
        .policy(Policy.builder(Product.class, User.class).allowSignedIn(CREATE).build())
        .create(contract, context -> new Product(context.get(User.class).getUsername()))
        .build();
  }

  @Bean
  ApiCustomizer challenge() {
    return api -> api.challenge("Basic realm=\"shop\"");
  }

  @Bean
  ContextCustomizer tenant() {
    return (context, request) -> context.with(Tenant.class, new Tenant(request.getServerName()));
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults()).build();
  }

  @Bean
  UserDetailsService users() {
    return name -> new User(name, "{noop}secret", List.of());
  }

  @Bean
  TestObservationRegistry observations() {
    return TestObservationRegistry.create();
  }

  @RestController
  static class Counter {
    private final Api api;

    Counter(Api api) {
      this.api = api;
    }

    @PostMapping("/quick-add")
    Result<Product> add(Params params, Context context) {
      return api.crud(Product.class).create().call(Command.of(params), context);
    }

    @GetMapping("/catalogue")
    Result<Page<Product>> catalogue(HttpServletRequest request, Context context) {
      Crud<Product> products = api.crud(Product.class);
      return products.list().call(products.finder().search(request.getQueryString()), context);
    }

    @GetMapping("/tenant")
    Rendering tenant(Context context) {
      return api.jsonApi().meta(Map.of("tenant", context.get(Tenant.class).name()));
    }

    @GetMapping("/names/{id}")
    Response name(@PathVariable String id, Context context) {
      Product product = api.crud(Product.class).show().call(Command.of(id), context).value();
      return Response.of(200, "text/plain", product.getShortName().getBytes(UTF_8));
    }
  }
}
