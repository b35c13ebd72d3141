package dev.formwork.representers.jsonapi;

import static dev.formwork.representers.jsonapi.Documents.assertJson;
import static dev.formwork.representers.jsonapi.Documents.identities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.twins.common.Context;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.Configuration;
import org.hibernate.proxy.HibernateProxy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class HibernateTest {
  @Entity(name = "Keeper")
  public static class Keeper {
    @Id Long id;
    String name;

    @OneToMany(mappedBy = "keeper")
    List<Animal> animals = new ArrayList<>();

    @ManyToOne(fetch = FetchType.LAZY)
    Animal favourite;

    public Long getId() {
      return id;
    }

    public String getName() {
      return name;
    }

    public List<Animal> getAnimals() {
      return animals;
    }

    public Animal getFavourite() {
      return favourite;
    }
  }

  @Entity(name = "Animal")
  public static class Animal {
    @Id Long id;

    @ManyToOne(fetch = FetchType.LAZY)
    Keeper keeper;

    public Long getId() {
      return id;
    }

    public Keeper getKeeper() {
      return keeper;
    }
  }

  @Entity(name = "Dog")
  public static class Dog extends Animal {
    String breed = "collie";

    public String getBreed() {
      return breed;
    }
  }

  private static final Resource<Animal> ANIMALS =
      Resource.builder("animals", Animal.class).id(Animal::getId).toOne(Animal::getKeeper).build();
  private static final Resource<Keeper> KEEPERS =
      Resource.builder("keepers", Keeper.class)
          .id(Keeper::getId)
          .attribute(Keeper::getName)
          .toMany(Keeper::getAnimals, RelationshipOptions::linkageWhenIncluded)
          .toOne(Keeper::getFavourite, RelationshipOptions::linkageWhenIncluded)
          .build();
  private static final JsonApi ZOO =
      JsonApi.builder()
          .resources(
              KEEPERS, ANIMALS, ANIMALS.subtype("dogs", Dog.class).attribute(Dog::getBreed).build())
          .build();

  private static SessionFactory database;

  @BeforeAll
  static void fillDatabase() {
    database =
        new Configuration()
            .addAnnotatedClass(Keeper.class)
            .addAnnotatedClass(Animal.class)
            .addAnnotatedClass(Dog.class)
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:zoo")
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .setProperty("hibernate.generate_statistics", "true")
            .buildSessionFactory();
    database.inTransaction(
        session -> {
          for (long id = 1; id <= 20; id++) {
            Keeper keeper = new Keeper();
            Dog dog = new Dog();
            keeper.id = id;
            keeper.name = "Keeper " + id;
            keeper.favourite = dog;
            dog.id = id;
            dog.keeper = keeper;
            session.persist(keeper);
            session.persist(dog);
          }
        });
  }

  @AfterAll
  static void close() {
    database.close();
  }

  @Test
  void linkageDoesNotInitialiseAProxy() {
    database.inSession(
        session -> {
          List<Animal> animals =
              session.createQuery("from Animal order by id", Animal.class).list();
          database.getStatistics().clear();
          assertJson(
              ZOO.many(animals).toTree().at("/data/0/relationships/keeper/data"),
              "{'type': 'keepers', 'id': '1'}");
          assertThat(ZOO.many(animals).loader(new Loader() {}).toJson())
              .isEqualTo(ZOO.many(animals).toJson());
          assertThat(Hibernate.isInitialized(animals.get(0).keeper)).isFalse();
          assertThat(database.getStatistics().getPrepareStatementCount()).isZero();
        });
  }

  @Test
  void aProxyFindsItsResourceEvenIfItHidesASubtype() {
    database.inSession(
        session -> {
          Keeper keeper = session.getReference(Keeper.class, 1L);
          assertThat(List.of(keeper, keeper.getFavourite()))
              .allMatch(HibernateProxy.class::isInstance);
          assertJson(
              ZOO.one(keeper).include("favourite").fields("dogs", "breed"),
              """
              {'data': {'type': 'keepers', 'id': '1', 'attributes': {'name': 'Keeper 1'},
                        'relationships': {'favourite': {'data': {'type': 'dogs', 'id': '1'}}}},
               'included': [{'type': 'dogs', 'id': '1', 'attributes': {'breed': 'collie'}}]}
              """);
        });
  }

  @Test
  void aLoaderServesALevelWithOneQuery() {
    database.inSession(
        session -> {
          List<Keeper> keepers = session.createQuery("from Keeper", Keeper.class).list();
          Loader loader =
              new Loader() {
                @Override
                public Function<Object, ? extends Collection<?>> load(
                    Field field, List<Object> owners, boolean whole, Context context) {
                  if (whole) {
                    session
                        .createQuery(
                            "from Keeper k join fetch k.animals where k in :owners", Keeper.class)
                        .setParameterList("owners", owners)
                        .list();
                  }
                  return Loader.super.load(field, owners, whole, context);
                }
              };
          database.getStatistics().clear();
          assertThat(identities(ZOO.many(keepers).include("animals").loader(loader), "/included"))
              .hasSize(20)
              .contains("dogs:20");
          assertThat(database.getStatistics().getPrepareStatementCount()).isEqualTo(1);
        });
  }
}
