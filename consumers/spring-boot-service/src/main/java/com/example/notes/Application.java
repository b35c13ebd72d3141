package com.example.notes;

import static org.springframework.security.config.Customizer.withDefaults;
import static org.springframework.security.config.http.SessionCreationPolicy.STATELESS;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
public class Application {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, args);
  }

  // Spring Security says who calls, and the policy what they may do. The API takes only JSON:API
  // bodies, which another site's form cannot send, so it needs no CSRF token.
  @Bean
  SecurityFilterChain security(HttpSecurity http) {
    return http.httpBasic(withDefaults())
        .sessionManagement(sessions -> sessions.sessionCreationPolicy(STATELESS))
        .csrf(csrf -> csrf.ignoringRequestMatchers("/api/**"))
        .build();
  }

  // Two users to try it with.
  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        User.withUsername("ann").password("{noop}secret").build(),
        User.withUsername("bob").password("{noop}secret").build());
  }
}
