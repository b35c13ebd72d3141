package dev.formwork.example.people;

import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Property;
import dev.formwork.operations.finder.Repository;
import dev.formwork.twins.common.Context;
import java.util.List;
import java.util.Optional;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;

/** Turns an email and a password into a {@link Caller}, and a caller into a {@link Person}. */
@Component
public class Accounts implements AuthenticationProvider {
  private static final Property<Person, String> EMAIL_KEY = Property.of(Person::getEmailKey);

  private final Jpa jpa;
  private final Repository<Person> people;
  private final Passwords passwords;

  Accounts(Jpa jpa, Passwords passwords) {
    this.jpa = jpa;
    this.people = jpa.repository(Person.class);
    this.passwords = passwords;
  }

  /** Returns the person who is calling, without a query. */
  public Person signedIn(Context context) {
    return jpa.entityManager().getReference(Person.class, context.get(Caller.class).id());
  }

  /** If the database is away, the transaction's failure is thrown and becomes a 503, not a 401. */
  @Override
  public Authentication authenticate(Authentication attempt) {
    String password = String.valueOf(attempt.getCredentials());
    Person person =
        jpa.transaction()
            .call(() -> withEmail(attempt.getName()))
            .filter(found -> passwords.matches(password, found.getPasswordHash()))
            .orElseThrow(() -> new BadCredentialsException("Wrong email or password"));
    Caller caller = new Caller(person.getId(), person.getName());
    return UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of());
  }

  @Override
  public boolean supports(Class<?> attempt) {
    return attempt == UsernamePasswordAuthenticationToken.class;
  }

  Optional<Person> withEmail(String email) {
    // No address has a NUL, and PostgreSQL refuses to look for one.
    return email.contains("\0")
        ? Optional.empty()
        : people.findOne(EMAIL_KEY.is(Person.keyOf(email)));
  }
}
