package dev.formwork.twins.internal.properties;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks through Hibernate's lazy proxies, without depending on Hibernate. */
public final class HibernateProxies {
  private record Steps(MethodHandle initializer, MethodHandle implementation) {}

  private static final ClassValue<Optional<Steps>> STEPS =
      new ClassValue<>() {
        @Override
        protected Optional<Steps> computeValue(Class<?> type) {
          return Stream.of(type.getInterfaces())
              .filter(marker -> marker.getName().equals("org.hibernate.proxy.HibernateProxy"))
              .findFirst()
              .map(HibernateProxies::steps);
        }
      };

  private HibernateProxies() {}

  /** Returns the entity behind a proxy, which loads it; any other object as it is. */
  public static Object unwrap(Object model) {
    Steps steps = STEPS.get(model.getClass()).orElse(null);
    try {
      return steps == null ? model : steps.implementation.invoke(steps.initializer.invoke(model));
    } catch (Throwable thrown) {
      throw ReflectiveAccess.unchecked(thrown);
    }
  }

  private static Steps steps(Class<?> marker) {
    try {
      Method initializer = marker.getMethod("getHibernateLazyInitializer");
      Method implementation = initializer.getReturnType().getMethod("getImplementation");
      return new Steps(
          ReflectiveAccess.handle(initializer), ReflectiveAccess.handle(implementation));
    } catch (NoSuchMethodException unknownVersion) {
      throw new IllegalStateException(unknownVersion);
    }
  }
}
