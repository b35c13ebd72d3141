package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static dev.formwork.contracttests.http.Json.unique;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What the policy tables speak of, by name. The author wrote {@code open}, which is published, and
 * {@code draft}, which was withdrawn after the other person had commented on it.
 *
 * <ul>
 *   <li>{@code remark} and {@code early} are the other person's comments on the two;
 *   <li>{@code memo} is the author's own comment on the draft.
 * </ul>
 */
record Cast(Client author, Client other, String mark, Map<String, Ref> refs) {
  private static final Pattern NAME = Pattern.compile("<(\\w+)>");

  static Cast of(Client author, Client other) {
    String mark = unique();
    Ref tag = author.newTag();
    Ref open = author.publish(mark + "open");
    Ref draft = author.publish(mark + "secret");
    Map<String, Ref> refs = new HashMap<>(Map.of("tag", tag, "open", open, "draft", draft));
    refs.putAll(Map.of("author", author.person(), "other", other.person()));
    refs.putAll(Map.of("remark", other.commentOn(open), "early", other.commentOn(draft)));
    author.update(open, "tags: [?]", tag).expect(200);
    author.update(draft, "status: 'draft', tags: [?]", tag).expect(200);
    refs.put("memo", author.commentOn(draft));
    return new Cast(author, other, mark, refs);
  }

  /** Replaces each {@code <name>} with that resource's path. */
  String path(String template) {
    return NAME.matcher(template.replace("MARK", mark))
        .replaceAll(name -> refs.get(name.group(1)).toString());
  }

  /** Replaces each {@code <name>} with that resource's identifier. */
  String identifiers(String template) {
    return NAME.matcher(template).replaceAll(name -> json("?", refs.get(name.group(1))).toString());
  }

  /** Returns the names of those resources that are of the cast, sorted, or "-" for none. */
  String names(List<Ref> found) {
    List<String> names =
        refs.keySet().stream().filter(name -> found.contains(refs.get(name))).sorted().toList();
    return names.isEmpty() ? "-" : String.join(" ", names);
  }
}
