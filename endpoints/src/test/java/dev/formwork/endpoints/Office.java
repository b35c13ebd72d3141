package dev.formwork.endpoints;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static dev.formwork.forms.Content.FILLED;

import dev.formwork.forms.Contract;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.representers.jsonapi.Resource;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Notes that link to each other. A private one exists only for its owner. */
final class Office {
  private Office() {}

  record User(String name) {}

  static final class Owner {
    private String id;

    Owner(String id) {
      this.id = id;
    }

    String getId() {
      return id;
    }

    void setId(String id) {
      this.id = id;
    }

    String getPin() {
      return "pin-" + id;
    }
  }

  static final class Note {
    private Long id;
    private String title;
    private boolean hidden;
    private final Owner owner;
    private Note replyTo;
    private final List<Note> links = new ArrayList<>();

    Note(Owner owner) {
      this.owner = owner;
    }

    Long getId() {
      return id;
    }

    Note identified(long id) {
      this.id = id;
      return this;
    }

    String getTitle() {
      return title;
    }

    void setTitle(String title) {
      this.title = title;
    }

    boolean isHidden() {
      return hidden;
    }

    void setHidden(boolean hidden) {
      this.hidden = hidden;
    }

    Instant getCreatedAt() {
      return Instant.parse("2026-01-31T10:00:00Z");
    }

    Owner getOwner() {
      return owner;
    }

    Note getReplyTo() {
      return replyTo;
    }

    void setReplyTo(Note replyTo) {
      this.replyTo = replyTo;
    }

    List<Note> getLinks() {
      return links;
    }
  }

  record NoteForm(String title, Boolean hidden, Long replyTo, List<Long> links) {}

  static final Resource<Owner> OWNERS =
      Resource.builder("owners", Owner.class)
          .id(Owner::getId)
          .attribute(
              Owner::getPin,
              pin ->
                  pin.when(
                      (owner, context) ->
                          context.find(User.class).equals(Optional.of(new User(owner.getId())))))
          .build();

  static final Resource<Note> NOTES =
      Resource.builder("notes", Note.class)
          .id(Note::getId)
          .attribute(Note::getTitle)
          .attribute(Note::isHidden)
          .attribute(Note::getCreatedAt)
          .toOne(Note::getOwner)
          .toOne(Note::getReplyTo)
          .toMany(Note::getLinks)
          .build();

  static final Contract<Note, NoteForm> CONTRACT =
      Contract.builder(Note.class, NoteForm.class)
          .reference(NoteForm::replyTo, Note::getId)
          .reference(NoteForm::links, Note::getId)
          .object(rules -> rules.required(NoteForm::title, FILLED))
          .build();

  static final Policy<Note> POLICY =
      Policy.builder(Note.class, User.class)
          .scope(
              user ->
                  Property.of(Note::isHidden)
                      .is(false)
                      .or(user.map(Office::ownedBy).orElse(Condition.never())))
          .allowSignedIn(CREATE)
          .allow((user, note) -> ownedBy(user).test(note), UPDATE, DELETE)
          .build();

  static Endpoint.Builder<Note> notes(Repository<Note> repository) {
    return Endpoint.builder(NOTES, repository)
        .policy(POLICY)
        .finder(
            Finder.builder(Note::getId)
                .by(Note::getTitle, Note::getCreatedAt)
                .filter(Property.of(Note::getReplyTo).then(Note::getTitle))
                .build())
        .create(CONTRACT, context -> new Note(new Owner(context.get(User.class).name())))
        .update(CONTRACT)
        .delete();
  }

  private static Condition<Note> ownedBy(User user) {
    return Property.of(Note::getOwner).then(Owner::getId).is(user.name());
  }
}
