package dev.formwork.contracttests.documents;

import dev.formwork.representers.jsonapi.JsonApi;
import dev.formwork.representers.jsonapi.Loader;
import dev.formwork.representers.jsonapi.RelationshipOptions;
import dev.formwork.representers.jsonapi.Rendering;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.representers.jsonapi.ResourceType;
import dev.formwork.twins.common.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A graph with cycles, shared targets and subtypes with equal ids, and a query over it. What the
 * query must give is worked out here by plain recursion, apart from the library.
 */
final class RandomGraph {
  static final List<String> RELATIONSHIPS = List.of("next", "friends", "lazy");

  static class Pet {
    long id;
    String name;
    Pet next;
    List<Pet> friends = new ArrayList<>();
    List<Pet> lazy = new ArrayList<>();

    long id() {
      return id;
    }

    String name() {
      return name;
    }

    Pet next() {
      return next;
    }

    List<Pet> friends() {
      return friends;
    }

    List<Pet> lazy() {
      return lazy;
    }

    List<Pet> related(String relationship) {
      return switch (relationship) {
        case "next" -> Stream.ofNullable(next).toList();
        case "friends" -> friends;
        default -> lazy;
      };
    }

    String type() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT) + "s";
    }

    @Override
    public String toString() {
      return type() + ":" + id;
    }
  }

  static final class Cat extends Pet {}

  static final class Dog extends Pet {}

  private static final Resource<Pet> PETS =
      Resource.builder("pets", Pet.class)
          .id(Pet::id)
          .attribute(Pet::name)
          .toOne(Pet::next)
          .toMany(Pet::friends)
          .toMany(Pet::lazy, RelationshipOptions::linkageWhenIncluded)
          .build();

  static final JsonApi API =
      JsonApi.builder()
          .resources(
              PETS,
              PETS.subtype("cats", Cat.class).build(),
              PETS.subtype("dogs", Dog.class).build())
          .strict(true)
          .build();

  final List<Pet> primary;
  final List<List<String>> paths = new ArrayList<>();
  final Map<String, List<String>> fieldsets = new HashMap<>();
  final Set<String> hidden = new HashSet<>();

  /** Each resource that the document must hold, with the relationships followed from it. */
  final Map<Pet, Set<String>> reached = new LinkedHashMap<>();

  private final boolean batched;

  RandomGraph(long seed) {
    Random random = new Random(seed);
    List<Pet> pets = new ArrayList<>();
    for (int i = 0, count = 1 + random.nextInt(15); i < count; i++) {
      Pet pet = i % 3 == 0 ? new Pet() : i % 3 == 1 ? new Cat() : new Dog();
      pet.id = i / 3;
      pet.name = random.nextBoolean() ? null : "é\"" + i;
      pets.add(pet);
    }
    for (Pet pet : pets) {
      pet.next = some(pets, 1, random).stream().findFirst().orElse(null);
      pet.friends = some(pets, 3, random);
      pet.lazy = some(pets, 3, random);
    }
    primary = some(pets, 4, random);
    for (int i = random.nextInt(4); i > 0; i--) {
      paths.add(random.ints(1 + random.nextInt(4), 0, 3).mapToObj(RELATIONSHIPS::get).toList());
    }
    for (String type : some(List.of("pets", "cats", "dogs"), 1, random)) {
      fieldsets.put(type, some(List.of("name", "next", "friends", "lazy"), 4, random));
    }
    batched = random.nextBoolean();
    if (batched) {
      some(pets, 3, random).stream()
          .filter(pet -> !primary.contains(pet))
          .forEach(pet -> hidden.add(pet.toString()));
    }
    primary.forEach(pet -> walk(pet, List.of()));
    primary.forEach(pet -> paths.forEach(path -> walk(pet, path)));
  }

  Rendering rendering() {
    Rendering rendering =
        API.many(primary)
            .include(paths.stream().map(path -> String.join(".", path)).toArray(String[]::new));
    fieldsets.forEach((type, names) -> rendering.fields(type, names.toArray(String[]::new)));
    Loader policy =
        new Loader() {
          @Override
          public Set<?> visible(ResourceType<?> type, Set<Object> ids, Context context) {
            return ids.stream()
                .filter(id -> !hidden.contains(type + ":" + id))
                .collect(Collectors.toSet());
          }
        };
    return batched ? rendering.loader(policy) : rendering;
  }

  boolean shows(Pet pet, String field) {
    List<String> fieldset = fieldsets.get(pet.type());
    return (fieldset == null || fieldset.contains(field))
        && (!field.equals("lazy") || reached.get(pet).contains(field));
  }

  List<Pet> visible(Pet pet, String relationship) {
    return pet.related(relationship).stream()
        .filter(target -> !hidden.contains(target.toString()))
        .toList();
  }

  private void walk(Pet pet, List<String> path) {
    Set<String> followed = reached.computeIfAbsent(pet, key -> new HashSet<>());
    if (!path.isEmpty()) {
      followed.add(path.get(0));
      visible(pet, path.get(0)).forEach(target -> walk(target, path.subList(1, path.size())));
    }
  }

  private static <T> List<T> some(List<T> all, int most, Random random) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return new ArrayList<>(shuffled.subList(0, Math.min(all.size(), random.nextInt(most + 1))));
  }
}
