package shop;

import com.fasterxml.jackson.annotation.*;
import jakarta.persistence.*;
import jakarta.validation.constraints.*;
import java.time.*;
import java.util.*;
import lombok.*;
import org.hibernate.annotations.UuidGenerator;

/** Property access. */
@Entity
class SalesPerson {
  private String key;
  private String login;
  private String url;
  private Address home;
  private String scratch;

  @Id
  @UuidGenerator
  public String getId() {
    return key;
  }

  void setId(String id) {
    key = id;
  }

  @Column(nullable = false, length = 12)
  public String getLogin() {
    return login;
  }

  public void setLogin(String login) {
    this.login = login.toUpperCase(Locale.ROOT);
  }

  public String getURL() {
    return url;
  }

  public void setURL(String url) {
    this.url = url;
  }

  @AttributeOverride(name = "zip", column = @Column(length = 4, nullable = false))
  public Address getHome() {
    return home;
  }

  public void setHome(Address home) {
    this.home = home;
  }

  @Transient
  public String getScratch() {
    return scratch;
  }

  public void setScratch(String scratch) {
    this.scratch = scratch;
  }

  @Transient
  public String getGreeting() {
    return "Hello " + login;
  }
}

@Embeddable
@Getter
@Setter
class Address {
  private String street;
  private String zip;
}

/** An embeddable without setters. */
@Embeddable
@Getter
@NoArgsConstructor(access = AccessLevel.PROTECTED)
@AllArgsConstructor
class Phone {
  private String prefix;
  private String digits;
}

@Embeddable
@Getter
@Setter
class Mailbox {
  private String host;
  private String password;
}

@Entity
@Getter
@Setter
class Account {
  @Id @GeneratedValue private Integer id;
  @NotBlank private String username;

  @Column(nullable = false)
  private String passwordHash;

  @Column(nullable = false)
  private String apiKey = UUID.randomUUID().toString();

  private String token;
  private String tokenSha256;
  private String resetKey;
  private byte[] salt;
  private Integer pin;
  @ElementCollection private List<String> recoveryCodes = new ArrayList<>();
  private Mailbox mailbox;
  @JsonIgnore private String notes;
  private int tokenCount;
  private String tokenType;
  private Instant passwordChangedAt;
  private boolean secret;
  private String shipping;
  private Phone phone;
  @ElementCollection private List<Address> addresses = new ArrayList<>();

  @Getter(AccessLevel.NONE)
  private String nickname;

  @OneToOne(mappedBy = "account")
  private Profile profile;

  public Optional<String> getNickname() {
    return Optional.ofNullable(nickname);
  }
}

@Entity
@Getter
@Setter
class Profile {
  @Id private Integer id;
  @OneToOne @MapsId private Account account;
  private String bio;
}
