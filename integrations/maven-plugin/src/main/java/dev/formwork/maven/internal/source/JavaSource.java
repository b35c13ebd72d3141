package dev.formwork.maven.internal.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What all written files share: their layout, and the names of libraries that the plugin lacks. */
final class JavaSource {
  static final ClassName CONFIGURATION =
      ClassName.get("org.springframework.context.annotation", "Configuration");
  static final ClassName BEAN = ClassName.get("org.springframework.context.annotation", "Bean");
  static final ClassName ASSERTIONS = ClassName.get("org.assertj.core.api", "Assertions");
  static final ClassName AUTOWIRED =
      ClassName.get("org.springframework.beans.factory.annotation", "Autowired");
  static final ClassName SPRING_BOOT_TEST =
      ClassName.get("org.springframework.boot.test.context", "SpringBootTest");

  private static final int WIDTH = 100;
  private static final Pattern RECORD =
      Pattern.compile(
          """
          (?s)(?<header>
          class \\S+ \\{
          )(?<members>.*)
            /\\*\\*
             \\* (?<comment>[^\\n]*)
             \\*/
          (?<start>  record [^(]+\\()(?<components>.*)\\) \\{
            }
          """);
  private static final Pattern BETWEEN_COMPONENTS = Pattern.compile(",\\s+(?![^<]*>)");
  private static final Pattern CHAIN = Pattern.compile("(?m)^ +var .*(\n +\\..*)+");

  private JavaSource() {}

  static ClassName junit(String name) {
    return ClassName.get("org.junit.jupiter.api", name);
  }

  static MethodSpec.Builder test(String name) {
    return MethodSpec.methodBuilder(name).addAnnotation(junit("Test"));
  }

  static JavaFile.Builder file(String packageName, TypeSpec type) {
    return JavaFile.builder(packageName, type).skipJavaLangImports(true);
  }

  /** Returns a file's text, with the few changes of layout that JavaPoet has no setting for. */
  static String text(JavaFile.Builder file) {
    String text = file.build().toString().replace(" \n", "\n");
    return CHAIN
        .matcher(withRecordFirst(text))
        .replaceAll(chain -> onOneLineIfShort(chain.group()));
  }

  // The record is what users edit, so it comes first and has a line for each component.
  private static String withRecordFirst(String text) {
    Matcher found = RECORD.matcher(text);
    if (!found.find()) {
      return text;
    }
    String components =
        BETWEEN_COMPONENTS
            .splitAsStream(found.group("components"))
            .map(component -> "\n      " + component.strip())
            .collect(joining(","));
    return text.substring(0, found.end("header"))
        + "  /** %s */\n%s%s) {}\n\n"
            .formatted(found.group("comment"), found.group("start"), components)
        + found.group("members")
        + text.substring(found.end());
  }

  private static String onOneLineIfShort(String chain) {
    String line = chain.replaceAll("\n +", "");
    return Matcher.quoteReplacement(line.length() <= WIDTH ? line : chain);
  }

  static String decapitalized(String name) {
    Matcher capitals = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|.").matcher(name);
    return capitals.replaceFirst(
        first -> Matcher.quoteReplacement(first.group().toLowerCase(Locale.ROOT)));
  }
}
