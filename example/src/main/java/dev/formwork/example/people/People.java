package dev.formwork.example.people;

import static dev.formwork.endpoints.Policy.Action.CREATE;
import static dev.formwork.endpoints.Policy.Action.DELETE;
import static dev.formwork.endpoints.Policy.Action.UPDATE;
import static dev.formwork.forms.Content.FILLED;

import dev.formwork.endpoints.Endpoint;
import dev.formwork.endpoints.Policy;
import dev.formwork.example.people.PersonForm.AddressForm;
import dev.formwork.forms.Check;
import dev.formwork.forms.Contract;
import dev.formwork.jpa.Jpa;
import dev.formwork.operations.finder.Finder;
import dev.formwork.representers.jsonapi.Resource;
import dev.formwork.twins.common.Context;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration
class People {
  /** The endpoint adds the other fields of the form, of which the secret ones are never shown. */
  static final Resource<Person> RESOURCE =
      Resource.builder("people", Person.class)
          .id(Person::getId)
          .attribute(Person::getEmail, email -> email.when(People::isCaller))
          .toMany(Person::getArticles)
          .build();

  static final Contract<Address, AddressForm> ADDRESS =
      Contract.builder(Address.class, AddressForm.class)
          .object(rules -> rules.required(AddressForm::city, FILLED))
          .build();

  static final Policy<Person> POLICY =
      Policy.builder(Person.class, Caller.class)
          .allowEveryone(CREATE)
          .allow(Caller::is, UPDATE, DELETE)
          .build();

  private final Accounts accounts;
  private final Passwords passwords;

  People(Accounts accounts, Passwords passwords) {
    this.accounts = accounts;
    this.passwords = passwords;
  }

  @Bean
  Contract<Person, PersonForm> signUp() {
    return person()
        .input(rules -> rules.required(PersonForm::password, FILLED))
        .input(rules -> rules.required(PersonForm::passwordConfirmation, FILLED))
        .build();
  }

  @Bean
  Endpoint<Person> personEndpoint(Jpa jpa, Contract<Person, PersonForm> signUp) {
    return Endpoint.builder(RESOURCE, jpa.repository(Person.class))
        .fieldsOf(signUp)
        .policy(POLICY)
        .finder(Finder.builder(Person::getId).by(Person::getName, Person::getBirthdate).build())
        .create(signUp, context -> new Person())
        .update(person().input(rules -> rules.optional(PersonForm::password, FILLED)).build())
        .delete()
        .build();
  }

  /** What signing up and updating have in common. */
  private Contract.Builder<Person, PersonForm> person() {
    return Contract.builder(Person.class, PersonForm.class)
        .field(
            PersonForm::password,
            it -> it.from("passwordHash").unreadable().secret().writeAs(passwords::hash))
        .field(PersonForm::passwordConfirmation, it -> it.virtual().secret())
        .one(PersonForm::address, ADDRESS)
        .object(
            rules ->
                rules
                    .required(PersonForm::name, FILLED)
                    .required(PersonForm::email, FILLED)
                    .rule(PersonForm::email, this::requireFreeEmail)
                    .check(
                        PersonForm::passwordConfirmation,
                        PersonForm::isConfirmed,
                        "must match the password"));
  }

  // Of racing sign-ups that all pass this, the unique column lets one through. The rest get a 409.
  private void requireFreeEmail(Check<PersonForm> check) {
    accounts
        .withEmail(check.value().email())
        .filter(owner -> !owner.equals(check.form().model()))
        .ifPresent(owner -> check.reject(PersonForm::email, "is taken"));
  }

  private static boolean isCaller(Person person, Context context) {
    return context.find(Caller.class).filter(caller -> caller.is(person)).isPresent();
  }
}
