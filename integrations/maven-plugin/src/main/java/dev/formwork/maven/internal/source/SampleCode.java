package dev.formwork.maven.internal.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.NameAllocator;
import dev.formwork.maven.internal.entities.PersistentProperty;
import dev.formwork.maven.internal.samples.Sample;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** Writes samples as Java: an expression for each, after the statements that it needs. */
final class SampleCode {
  private static final ClassName REFLECTION =
      ClassName.get("org.springframework.test.util", "ReflectionTestUtils");

  private final String home;
  private final CodeBlock.Builder statements;
  private final NameAllocator names = new NameAllocator();
  private final IdentityHashMap<Sample, CodeBlock> variables = new IdentityHashMap<>();

  /**
   * @param taken the names that the surrounding code uses
   */
  SampleCode(String home, CodeBlock.Builder statements, List<String> taken) {
    this.home = home;
    this.statements = statements;
    taken.forEach(names::newName);
  }

  CodeBlock of(Sample sample) {
    if (sample instanceof Sample.Items many) {
      return CodeBlock.of(
          "$T.of($L)", many.value() instanceof Set ? Set.class : List.class, all(many.items()));
    } else if (sample instanceof Sample.Entry entry) {
      return CodeBlock.of("$T.of($L)", Map.class, all(List.of(entry.key(), entry.item())));
    } else if (sample instanceof Sample.Parts object) {
      return object.value() instanceof Record
          ? CodeBlock.of("new $T($L)", object.value().getClass(), all(object.parts().values()))
          : variable(object.value().getClass(), object.parts());
    } else if (sample instanceof Sample.Row row) {
      CodeBlock stored = variables.get(row);
      if (stored == null) {
        stored = row(row.value().getClass(), row.parts());
        variables.put(row, stored);
      }
      return stored;
    }
    return literal(sample.value());
  }

  /** Stores an entity, and returns its variable. */
  CodeBlock row(Class<?> type, Map<PersistentProperty, Sample> parts) {
    CodeBlock variable = variable(type, parts);
    statements.addStatement("entityManager.persist($L)", variable).add("\n");
    return variable;
  }

  private CodeBlock all(Collection<Sample> samples) {
    return samples.stream().map(this::of).collect(CodeBlock.joining(", "));
  }

  private CodeBlock variable(Class<?> type, Map<PersistentProperty, Sample> parts) {
    String name = names.newName(JavaSource.decapitalized(type.getSimpleName()));
    CodeBlock.Builder own = CodeBlock.builder();
    own.addStatement("$T $L = $L", type, name, EndpointSource.construction(type, home));
    parts.forEach(
        (property, sample) -> {
          CodeBlock value = of(sample);
          property
              .setter(home)
              .filter(setter -> setter.getParameterTypes()[0] != Optional.class)
              .ifPresentOrElse(
                  setter -> own.addStatement("$L.$L($L)", name, setter.getName(), value),
                  () ->
                      own.addStatement(
                          "$T.setField($L, $S, $L)",
                          REFLECTION,
                          name,
                          property.fieldName(),
                          value));
        });
    statements.add(own.build());
    return CodeBlock.of("$L", name);
  }

  @SuppressWarnings("JavaUtilDate") // The user's entity has one.
  private static CodeBlock literal(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof String) {
      return CodeBlock.of("$S", value);
    } else if (value instanceof Enum<?> constant) {
      return CodeBlock.of("$T.$L", constant.getDeclaringClass(), constant.name());
    } else if (value instanceof BigDecimal || value instanceof BigInteger) {
      return CodeBlock.of("new $T($S)", type, value);
    } else if (value instanceof Byte || value instanceof Short) {
      return CodeBlock.of("($L) $L", type.getSimpleName().toLowerCase(Locale.ROOT), value);
    } else if (value instanceof Number || value instanceof Boolean) {
      return CodeBlock.of(
          "$L", value + (value instanceof Long ? "L" : value instanceof Float ? "f" : ""));
    } else if (value instanceof Character) {
      return CodeBlock.of("'$L'", value);
    } else if (value instanceof byte[] bytes) {
      return CodeBlock.of("new byte[] {$L}", bytes[0]);
    } else if (value instanceof java.sql.Date) {
      return CodeBlock.of("$T.valueOf($S)", type, value);
    } else if (value instanceof Date date) {
      return CodeBlock.of("$T.from($T.parse($S))", type, Instant.class, date.toInstant());
    } else if (value instanceof ZoneId) {
      return CodeBlock.of("$T.of($S)", ZoneId.class, value);
    }
    Map<Class<?>, String> factories =
        Map.of(
            UUID.class, "fromString",
            URI.class, "create",
            Locale.class, "forLanguageTag",
            Currency.class, "getInstance");
    return CodeBlock.of("$T.$L($S)", type, factories.getOrDefault(type, "parse"), value);
  }
}
