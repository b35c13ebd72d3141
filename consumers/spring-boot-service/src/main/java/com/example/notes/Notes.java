package com.example.notes;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Condition;
import dev.formwork.operations.finder.Finder;
import dev.formwork.operations.finder.Property;
import dev.formwork.representers.jsonapi.Resource;
import java.util.Optional;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.core.userdetails.User;

@Configuration
class Notes {
  // What a client writes and reads. The entity's constraints say what is valid.
  record NoteForm(String title, boolean shared) {}

  static final Contract<Note, NoteForm> CONTRACT =
      Contract.builder(Note.class, NoteForm.class).modelConstraints().build();

  // The type, the id, and what a client only reads.
  static final Resource<Note> RESOURCE =
      Resource.builder("notes", Note.class).id(Note::getId).attribute(Note::getOwner).build();

  // Who may see and change which notes.
  static final Policy<Note> POLICY =
      Policy.builder(Note.class, User.class)
          .scope(Notes::visibleTo)
          .allowSignedIn(CREATE)
          .allow((user, note) -> note.getOwner().equals(user.getUsername()), UPDATE, DELETE)
          .keepInScope(CREATE, UPDATE)
          .build();

  static Condition<Note> visibleTo(Optional<User> caller) {
    Condition<Note> shared = Property.of(Note::isShared).is(true);
    return caller
        .map(user -> shared.or(Property.of(Note::getOwner).is(user.getUsername())))
        .orElse(shared);
  }

  @Bean
  Endpoint<Note> noteEndpoint(Jpa jpa) {
    return Endpoint.builder(RESOURCE, jpa.repository(Note.class))
        .fieldsOf(CONTRACT)
        .policy(POLICY)
        .finder(Finder.builder(Note::getId).byShownFields().build())
        .create(CONTRACT, context -> new Note(context.get(User.class).getUsername()))
        .update(CONTRACT)
        .delete()
        .build();
  }
}
