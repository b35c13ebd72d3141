package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;
import static dev.formwork.contracttests.http.Threads.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.contracttests.http.Installation.Database;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Mixed reads and writes on PostgreSQL. {@code -Dload.seconds=60} gives the long form. */
@Tag("http")
class LoadTest {
  private static final int CLIENTS = 32;
  private static final int SECONDS = Integer.getInteger("load.seconds", 4);

  private final String mark = unique();
  private final Map<Integer, Integer> statuses = new ConcurrentHashMap<>();
  // What the blog has acknowledged: each article's last title, and the rest.
  private final Map<Ref, String> titles = new ConcurrentHashMap<>();
  private final Set<Ref> comments = ConcurrentHashMap.newKeySet();
  private final Set<String> headings = ConcurrentHashMap.newKeySet();
  private final AtomicInteger writes = new AtomicInteger();

  @Test
  void noRequestFailsAndNoAcknowledgedWriteIsLost() {
    Client anonymous = Installation.on(Database.POSTGRESQL).blog().anonymous();
    List<Client> people = together(4, i -> anonymous.signUp());
    List<Ref> shared = people.stream().map(person -> person.publish("Shared")).toList();
    Instant end = Instant.now().plusSeconds(SECONDS);

    together(
        CLIENTS,
        i -> {
          Random random = new Random(i);
          do {
            round(people.get(i % 4), shared.get(i % 4), shared.get(random.nextInt(4)), random);
          } while (Instant.now().isBefore(end));
          return i;
        });

    Map<Ref, String> storedTitles = new HashMap<>();
    for (JsonNode article :
        anonymous.everyPage("/articles?page[size]=100&filter[title][sw]=" + mark)) {
      storedTitles.put(Ref.of(article), article.at("/attributes/title").stringValue());
    }
    List<Ref> storedComments = new ArrayList<>();
    List<String> storedHeadings = new ArrayList<>();
    for (Ref article : shared) {
      Reply reply = anonymous.get(article + "?include=comments");
      storedComments.addAll(reply.linkage("comments"));
      storedHeadings.addAll(reply.attribute("sections").findValuesAsString("heading"));
    }
    assertThat(storedTitles).isNotEmpty().isEqualTo(titles);
    assertThat(storedComments).isNotEmpty().containsExactlyInAnyOrderElementsOf(comments);
    assertThat(storedHeadings).isNotEmpty().containsExactlyInAnyOrderElementsOf(headings);
    System.out.printf(
        "%d clients for %d s: %d requests, %d acknowledged writes; by status %s%n",
        CLIENTS,
        SECONDS,
        statuses.values().stream().mapToInt(Integer::intValue).sum(),
        writes.get(),
        new TreeMap<>(statuses));
  }

  private void round(Client client, Ref contested, Ref discussed, Random random) {
    String fields = "title: ?, body: 'Text', status: 'published', sections: [{heading: 'A'}]";
    Ref article = count(client.create("articles", fields, mark), 201).created();
    // The newest articles, which other clients are changing and deleting.
    count(client.get("/articles?sort=-createdAt&page[size]=5&include=tags,comments"), 200);

    String title = mark + unique();
    count(client.update(article, "title: ?", title), 200);
    titles.put(article, title);
    count(client.get(article), 200).has("title: ?", title);

    comments.add(
        count(client.create("comments", "body: 'B', article: ?", discussed), 201).created());
    count(client.get(discussed + "/comments?page[size]=5"), 200);

    appendSection(client, contested);
    if (random.nextInt(3) == 0) {
      count(client.delete(article), 204);
      titles.remove(article);
    }
  }

  // Sends the whole list back with one row more, so a lost update would drop someone else's row.
  private void appendSection(Client client, Ref article) {
    Reply read = count(client.get(article), 200);
    String heading = unique();
    ArrayNode sections =
        ((ArrayNode) read.attribute("sections")).add(json("{heading: ?}", heading));
    Reply reply =
        client.with("If-Match", read.header("ETag")).update(article, "sections: ?", sections);
    if (count(reply, 200, 409, 412).status() == 200) {
      headings.add(heading);
    }
  }

  private Reply count(Reply reply, Integer... expected) {
    assertThat(reply.status()).as("the status of %s", reply).isIn(List.of(expected));
    statuses.merge(reply.status(), 1, Integer::sum);
    if (reply.status() < 300 && !reply.request().method().equals("GET")) {
      writes.incrementAndGet();
    }
    return reply;
  }
}
