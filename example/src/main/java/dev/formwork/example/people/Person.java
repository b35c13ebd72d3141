package dev.formwork.example.people;

import dev.formwork.example.articles.Article;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.Version;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** Someone who has signed up. */
@Entity
public class Person {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @Version private long version;
  private String name;
  private String email;
  private String emailKey;
  private String passwordHash;

  @JdbcTypeCode(SqlTypes.LOCAL_DATE)
  private LocalDate birthdate;

  @Embedded private Address address;

  @OneToMany(mappedBy = "author")
  @OrderBy("id")
  private List<Article> articles = new ArrayList<>();

  public Person() {}

  /** Addresses that differ only in letter case are one. */
  static String keyOf(String email) {
    return email.toLowerCase(Locale.ROOT);
  }

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  void setName(String name) {
    this.name = name;
  }

  public LocalDate getBirthdate() {
    return birthdate;
  }

  void setBirthdate(LocalDate birthdate) {
    this.birthdate = birthdate;
  }

  public Address getAddress() {
    return address;
  }

  void setAddress(Address address) {
    this.address = address;
  }

  public List<Article> getArticles() {
    return articles;
  }

  public String getEmail() {
    return email;
  }

  void setEmail(String email) {
    this.email = email;
    this.emailKey = keyOf(email);
  }

  String getEmailKey() {
    return emailKey;
  }

  String getPasswordHash() {
    return passwordHash;
  }

  void setPasswordHash(String passwordHash) {
    this.passwordHash = passwordHash;
  }
}
