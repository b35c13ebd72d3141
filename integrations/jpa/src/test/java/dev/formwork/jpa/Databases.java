package dev.formwork.jpa;

import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceConfiguration;
import java.util.UUID;

final class Databases {
  private Databases() {}

  static EntityManagerFactory h2() {
    return open("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
  }

  static EntityManagerFactory open(String url) {
    return new PersistenceConfiguration("songs")
        .managedClass(Band.class)
        .managedClass(Song.class)
        .property(PersistenceConfiguration.JDBC_URL, url)
        .property(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION, "create")
        .property("hibernate.generate_statistics", true)
        .createEntityManagerFactory();
  }

  static void clear(Jpa jpa) {
    jpa.transaction()
        .execute(
            () -> {
              jpa.entityManager().createQuery("delete from Song").executeUpdate();
              jpa.entityManager().createQuery("delete from Band").executeUpdate();
            });
  }
}
