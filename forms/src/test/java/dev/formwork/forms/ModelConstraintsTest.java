package dev.formwork.forms;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The model's constraints judge what sync will store, which is not always what a field shows. */
class ModelConstraintsTest {
  interface Later {}

  abstract static class Named {
    private String name = "ada";

    @NotNull
    @Size(max = 4)
    @Pattern(regexp = "[a-z]*")
    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }
  }

  record Address(@NotBlank String city, String street) {}

  record Pet(@Size(max = 3) String kind) {}

  static class User extends Named {
    @NotNull
    @Size(min = 6, max = 6)
    private String hash = "123456";

    @NotNull private String plan = "free";

    @NotNull(groups = Later.class)
    private String nick;

    private Address address;
    private List<Pet> pets = new ArrayList<>();
    private List<@Size(max = 2) String> tags = new ArrayList<>();

    public String getHash() {
      return hash;
    }

    public void setHash(String hash) {
      this.hash = hash;
    }

    public String getPlan() {
      return plan;
    }

    public void setPlan(String plan) {
      this.plan = plan;
    }

    public Optional<@Size(max = 9) String> getNick() {
      return Optional.ofNullable(nick);
    }

    public void setNick(String nick) {
      this.nick = nick;
    }

    public Address getAddress() {
      return address;
    }

    public void setAddress(Address address) {
      this.address = address;
    }

    public List<Pet> getPets() {
      return pets;
    }

    public List<String> getTags() {
      return tags;
    }

    @AssertTrue
    public boolean isConsistent() {
      return nick == null || !nick.equals(getName());
    }
  }

  record PetForm(String kind) {}

  record UserForm(
      @NotBlank @Size(max = 5, message = "is too long") String login,
      String password,
      String plan,
      String nick,
      String city,
      String street,
      List<PetForm> pets,
      List<String> tags) {}

  private final List<String> hashed = new ArrayList<>();
  private final Contract<User, UserForm> contract =
      Contract.builder(User.class, UserForm.class)
          .field(UserForm::login, it -> it.from("name"))
          .field(UserForm::password, it -> it.from("hash").unreadable().writeAs(this::hash))
          .field(UserForm::plan, it -> it.defaultValue(() -> "trial"))
          .field(UserForm::city, it -> it.from("address.city"))
          .field(UserForm::street, it -> it.from("address.street"))
          .modelConstraints()
          .build();

  @Test
  void oneCallReachesInheritedGettersRenamedFieldsAndNestedForms() {
    assertThat(errors(new User(), "login=Grace&nick=far+too+long&pets[0].kind=horse&tags[0]=abc"))
        .containsExactly(
            "login Pattern", "login Size", "nick Size", "pets[0].kind Size", "tags[0] Size");
  }

  @Test
  void theFormsOwnErrorIsNotDoubledAndHidesNoOther() {
    Form<User, UserForm> form = contract.form(new User());
    form.validate(Params.form("login=Barbara"));
    assertThat(form.errors().at("login")).containsExactly("is too long", "must match \"[a-z]*\"");

    form.validate(Params.json("{\"login\":null}"));
    assertThat(form.errors().at("login")).containsExactly("must not be blank");
  }

  @Test
  void aFieldThatIsNotWrittenIsJudgedByWhatTheModelHolds() {
    User user = new User();
    assertThat(errors(user, "")).isEmpty();

    user.setHash(null);
    user.setPlan(null);
    assertThat(errors(user, "")).containsExactly("password NotNull", "plan NotNull");
  }

  @Test
  void whatWriteAsConvertsIsNotHeldToTheLimitsOfItsResult() {
    assertThat(errors(new User(), "password=much+longer+than+six")).isEmpty();
    assertThat(hashed).isEmpty();
    assertThat(names(contract.field("password").orElseThrow().constraints()))
        .containsExactly("NotNull");
  }

  @Test
  void aPathIsCheckedOnceItsObjectWillExist() {
    assertThat(errors(new User(), "street=High+Street")).containsExactly("city NotBlank");
  }

  @Test
  void theInputContextTakesThemOver() {
    User legacy = new User();
    legacy.setName("UPPER");
    Contract<User, UserForm> sentOnly = contract.toBuilder().input(Rules::modelAnnotations).build();

    assertThat(contract.form(legacy).validate(Params.form("nick=a"))).isFalse();
    assertThat(sentOnly.form(legacy).validate(Params.form("nick=a"))).isTrue();
    assertThat(sentOnly.form(legacy).validate(Params.form("login=LOWER"))).isFalse();
  }

  @Test
  void theDescriptionHasThoseThatAlwaysRun() {
    Contract<User, UserForm> later =
        contract.toBuilder().object(rules -> rules.modelAnnotations(Later.class)).build();

    assertThat(names(contract.field("login").orElseThrow().constraints()))
        .containsExactly("NotBlank", "Size", "NotNull", "Pattern", "Size");
    assertThat(names(contract.field("tags").orElseThrow().itemConstraints()))
        .containsExactly("Size");
    assertThat(names(contract.field("nick").orElseThrow().constraints())).containsExactly("Size");
    assertThat(names(later.field("nick").orElseThrow().constraints()))
        .containsExactly("NotNull", "Size");
  }

  @Test
  void aConstraintThatNeedsTheWholeModelIsNotDroppedInSilence() {
    record NickForm(String nick) {}

    assertThat(
            Submissions.warningsOf(
                () -> Contract.builder(User.class, NickForm.class).modelConstraints().build()))
        .containsExactly(
            "User: Constraints on the class, or on a getter that computes its value, need a synced model, so NickForm does not check them. Put them on the form, or say them as a rule(...).");
  }

  private String hash(String password) {
    hashed.add(password);
    return "######";
  }

  private List<String> errors(User user, String params) {
    Form<User, UserForm> form = contract.form(user);
    form.validate(Params.form(params));
    return form.errors().list().stream().map(error -> error.path() + " " + error.code()).toList();
  }

  private static List<String> names(List<ConstraintDescriptor<?>> constraints) {
    return constraints.stream()
        .map(constraint -> constraint.getAnnotation().annotationType().getSimpleName())
        .toList();
  }
}
