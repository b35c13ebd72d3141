package dev.formwork.contracttests.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.documents.RandomGraph.Pet;
import dev.formwork.representers.jsonapi.Document;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tools.jackson.databind.JsonNode;

class RandomGraphTest {
  @Property(seed = "1", tries = 400)
  void holdsEachResourceThatWasAskedForOnceAndNoOther(@ForAll long seed) {
    RandomGraph graph = new RandomGraph(seed);
    JsonNode document = graph.rendering().toTree();
    assertThat(identities(document.get("data"))).isEqualTo(names(graph.primary));
    assertThat(resources(document).map(RandomGraphTest::identity))
        .containsExactlyInAnyOrderElementsOf(names(graph.reached.keySet()));
  }

  @Property(seed = "2", tries = 400)
  void everyStepOfAPathHasLinkageAndNoFieldIsUnasked(@ForAll long seed) {
    RandomGraph graph = new RandomGraph(seed);
    Map<String, JsonNode> objects =
        resources(graph.rendering().toTree())
            .collect(Collectors.toMap(RandomGraphTest::identity, node -> node));
    for (Pet pet : graph.reached.keySet()) {
      JsonNode object = objects.get(pet.toString());
      assertThat(object.path("attributes").has("name")).isEqualTo(graph.shows(pet, "name"));
      List<String> shown =
          RandomGraph.RELATIONSHIPS.stream().filter(name -> graph.shows(pet, name)).toList();
      assertThat(object.path("relationships").propertyNames()).containsExactlyElementsOf(shown);
      for (String name : shown) {
        assertThat(identities(object.at("/relationships/" + name + "/data")))
            .isEqualTo(names(graph.visible(pet, name)));
      }
    }
  }

  @Property(seed = "3", tries = 400)
  void readingGivesTheGraphBack(@ForAll long seed) {
    RandomGraph graph = new RandomGraph(seed);
    Document document = RandomGraph.API.read(graph.rendering().toBytes());
    assertThat(names(document.many(Pet.class))).isEqualTo(names(graph.primary));
    Map<String, Pet> copies =
        document.all(Pet.class).stream().collect(Collectors.toMap(Pet::toString, pet -> pet));
    for (Pet pet : graph.reached.keySet()) {
      Pet copy = copies.get(pet.toString());
      assertThat(copy.name()).isEqualTo(graph.shows(pet, "name") ? pet.name() : null);
      for (String name : RandomGraph.RELATIONSHIPS) {
        assertThat(names(copy.related(name)))
            .isEqualTo(graph.shows(pet, name) ? names(graph.visible(pet, name)) : List.of());
        for (Pet target : copy.related(name)) {
          assertThat(copies.computeIfAbsent(target.toString(), key -> target)).isSameAs(target);
        }
      }
    }
  }

  private static Stream<JsonNode> resources(JsonNode document) {
    return Stream.concat(
        document.get("data").valueStream(), document.get("included").valueStream());
  }

  private static List<String> identities(JsonNode data) {
    return (data.isObject() ? Stream.of(data) : data.valueStream())
        .map(RandomGraphTest::identity)
        .toList();
  }

  private static String identity(JsonNode node) {
    return node.get("type").stringValue() + ":" + node.get("id").stringValue();
  }

  private static List<String> names(Collection<Pet> pets) {
    return pets.stream().map(Pet::toString).toList();
  }
}
