package dev.formwork.contracttests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The JSON:API project's schemas and test documents, which lie beside the checkout in {@code
 * ../shared/jsonapi}. Without them a test is skipped, or fails if {@code CI=true}.
 */
public final class OfficialSchema {
  private static final String RESPONSE_ID = "https://jsonapi.org/schemas/spec/v1.0/draft";
  private static final Path DIRECTORY =
      Path.of(System.getProperty("formwork.root", "..")).resolve("../shared/jsonapi").normalize();
  private static final Map<String, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private OfficialSchema() {}

  /** For a test that is worth running without the files too. */
  public static boolean isPresent() {
    return Files.isDirectory(DIRECTORY);
  }

  /** Returns the directory, or ends the test if it is not there. */
  public static Path directory() {
    if ("true".equals(System.getenv("CI"))) {
      assertThat(DIRECTORY).isDirectory();
    }
    assumeTrue(isPresent(), "The official JSON:API files are not in " + DIRECTORY);
    return DIRECTORY;
  }

  /** Fails unless the document is a valid response. */
  public static void assertValid(String document) {
    assertThat(violations("schema.json", document)).as("violations in %s", document).isEmpty();
  }

  /** Returns what one of the schemas, such as {@code schema_create_resource.json}, finds wrong. */
  public static List<String> violations(String schemaFile, String document) {
    return SCHEMAS
        .computeIfAbsent(schemaFile, OfficialSchema::load)
        .validate(document, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }

  // The request schemas refer to the response schema by its id, which must not be fetched.
  private static Schema load(String file) {
    Map<String, String> known = Map.of(RESPONSE_ID, read("schema.json"));
    SchemaRegistry registry =
        SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12, builder -> builder.schemas(known));
    return file.equals("schema.json")
        ? registry.getSchema(SchemaLocation.of(RESPONSE_ID))
        : registry.getSchema(read(file), InputFormat.JSON);
  }

  private static String read(String file) {
    try {
      return Files.readString(directory().resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
