package dev.formwork.jpa;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;

@Entity
class Band {
  @Id private Long id;
  @Version private long version;

  @Column(unique = true)
  private String name;

  private boolean secret;

  @OneToMany(mappedBy = "band", cascade = CascadeType.REMOVE)
  private List<Song> songs = new ArrayList<>();

  Band() {}

  Band(long id, String name, boolean secret) {
    this.id = id;
    this.name = name;
    this.secret = secret;
  }

  Long getId() {
    return id;
  }

  String getName() {
    return name;
  }

  boolean isSecret() {
    return secret;
  }

  List<Song> getSongs() {
    return songs;
  }
}
