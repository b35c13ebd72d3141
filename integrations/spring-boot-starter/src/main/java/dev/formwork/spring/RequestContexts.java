package dev.formwork.spring;

import dev.formwork.twins.common.Context;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** Makes the context of a request: the shared values, the caller and their locale. */
final class RequestContexts {
  private static final boolean SECURED =
      ClassUtils.isPresent(
          "org.springframework.security.core.Authentication",
          RequestContexts.class.getClassLoader());

  private final Context shared;
  private final Supplier<LocaleResolver> locales;
  private final List<ContextCustomizer> customizers;

  RequestContexts(
      Context shared, ObjectProvider<LocaleResolver> locales, List<ContextCustomizer> customizers) {
    this.shared = shared;
    this.locales = SingletonSupplier.of(() -> locales.getIfUnique(AcceptHeaderLocaleResolver::new));
    this.customizers = customizers;
  }

  Context of(HttpServletRequest request) {
    Context context =
        shared
            .with(Locale.class, locale(request))
            .with(Principal.class, request.getUserPrincipal());
    if (SECURED) {
      context = context.with(Security.caller());
    }
    for (ContextCustomizer customizer : customizers) {
      context = customizer.customize(context, request);
    }
    return context;
  }

  private Locale locale(HttpServletRequest request) {
    LocaleResolver resolver = locales.get();
    // Here the resolver would fall back on the server's own locale.
    boolean unasked =
        resolver instanceof AcceptHeaderLocaleResolver byHeader
            && request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) == null
            && byHeader.resolveLocale(request).equals(request.getLocale());
    return unasked ? Locale.ROOT : resolver.resolveLocale(request);
  }

  /** Loaded only where Spring Security is. */
  private static final class Security {
    private Security() {}

    static Context caller() {
      Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
      if (authentication == null
          || !new AuthenticationTrustResolverImpl().isAuthenticated(authentication)) {
        return Context.empty();
      }
      Context context = Context.of(Authentication.class, authentication);
      Object principal = authentication.getPrincipal();
      return principal == null
          ? context
          : with(context, ClassUtils.getUserClass(principal), principal);
    }

    private static <T> Context with(Context context, Class<T> type, Object value) {
      return context.with(type, type.cast(value));
    }
  }
}
