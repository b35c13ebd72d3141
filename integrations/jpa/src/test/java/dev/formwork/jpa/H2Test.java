package dev.formwork.jpa;

import jakarta.persistence.EntityManagerFactory;

class H2Test extends JpaSuite {
  @Override
  EntityManagerFactory open() {
    return Databases.h2();
  }
}
