package dev.formwork.representers.internal.jsonapi.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.formwork.representers.jsonapi.ErrorObject;
import java.util.AbstractList;
import java.util.List;
import java.util.UUID;

/**
 * The mark in a relationship's meta which says that its linkage is a selection. It is a digest of
 * that linkage and its place, by which a request that sends it back is told from an edit or a copy.
 */
public final class PartialLinkage {
  public static final String META_NAME = "partialLinkage";

  /** The targets for a relationship's document, where they are not all, or in another order. */
  public static final class SomeMembers extends AbstractList<Object> {
    private final List<?> members;

    public SomeMembers(List<?> members) {
      this.members = members;
    }

    @Override
    public Object get(int index) {
      return members.get(index);
    }

    @Override
    public int size() {
      return members.size();
    }
  }

  private final StringBuilder identifiers;

  /** Starts the mark for one owner's relationship. */
  public PartialLinkage(String ownerType, String ownerId, String relationship) {
    identifiers = new StringBuilder(relationship).append('/');
    add(ownerType, ownerId);
  }

  /** Returns the refusal of marked linkage that is not as it was shown. */
  public static ErrorObject edited() {
    return ErrorObject.of(
        409,
        "partial_linkage",
        "This is an edit of only some members, and would remove the others. Add and remove members"
            + " with POST and DELETE at the relationship's URL, or send them all without this meta.");
  }

  /** Adds the next identifier. */
  public void add(String type, String id) {
    identifiers.append(type).append('/').append(id.length()).append('/').append(id);
  }

  /** Returns the mark for the identifiers so far, in their order. */
  public String mark() {
    return UUID.nameUUIDFromBytes(identifiers.toString().getBytes(UTF_8)).toString();
  }
}
