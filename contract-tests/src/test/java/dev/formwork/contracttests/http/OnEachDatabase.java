package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.unique;

import dev.formwork.contracttests.http.Installation.Database;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a subclass's tests against the blog on H2, and again on PostgreSQL. */
@Tag("http")
@ParameterizedClass(name = "on {0}")
@EnumSource(Database.class)
abstract class OnEachDatabase {
  static final String ATTRIBUTES = "/data/attributes";

  /** In the titles of this test's articles, and in no others. */
  final String mark = unique();

  /** The list of those articles. */
  final String marked = "/articles?filter[title][sw]=" + mark;

  @Parameter Database database;
  Client anonymous;
  Client author;
  Client other;

  @BeforeEach
  void connect() {
    Installation.startAll();
    Installation installation = Installation.on(database);
    anonymous = installation.blog().anonymous();
    author = installation.author();
    other = installation.other();
  }
}
