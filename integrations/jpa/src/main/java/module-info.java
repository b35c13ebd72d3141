/** Repositories and transactions on Jakarta Persistence. */
@SuppressWarnings("requires-automatic") // Hibernate has a stable name but no descriptor.
module dev.formwork.jpa {
  requires transitive dev.formwork.operations;
  requires transitive jakarta.persistence;
  requires static org.hibernate.orm.core;

  exports dev.formwork.jpa;
}
