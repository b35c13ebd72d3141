package dev.formwork.jpa;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;

class PostgresTest extends JpaSuite {
  private EmbeddedPostgres postgres;

  @Override
  EntityManagerFactory open() throws IOException {
    postgres = EmbeddedPostgres.start();
    return Databases.open(postgres.getJdbcUrl("postgres", "postgres"));
  }

  @Override
  void stopDatabase() throws IOException {
    postgres.close();
  }
}
