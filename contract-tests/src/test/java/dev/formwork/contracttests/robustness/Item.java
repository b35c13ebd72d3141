package dev.formwork.contracttests.robustness;

import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A mutable model, so that a write that comes too early shows. */
final class Item {
  record Row(Long id, @NotBlank String label, List<Row> rows) {}

  private Long id;
  private String title;
  private String password;
  private Values values;
  private List<Row> rows = new ArrayList<>();
  private Item parent;
  private List<Item> links = new ArrayList<>();

  Long getId() {
    return id;
  }

  void setId(Long id) {
    this.id = id;
  }

  String getTitle() {
    return title;
  }

  void setTitle(String title) {
    this.title = title;
  }

  String getPassword() {
    return password;
  }

  void setPassword(String password) {
    this.password = password;
  }

  Values getValues() {
    return values;
  }

  void setValues(Values values) {
    this.values = values;
  }

  List<Row> getRows() {
    return rows;
  }

  void setRows(List<Row> rows) {
    this.rows = rows;
  }

  Item getParent() {
    return parent;
  }

  void setParent(Item parent) {
    this.parent = parent;
  }

  List<Item> getLinks() {
    return links;
  }

  void setLinks(List<Item> links) {
    this.links = links;
  }

  Instant getCreatedAt() {
    return Instant.parse("2026-01-31T10:00:00Z");
  }

  @Override
  public String toString() {
    List<Long> linked = links.stream().map(Item::getId).toList();
    return Arrays.asList(
            id, title, password, values, rows, parent == null ? null : parent.id, linked)
        .toString();
  }
}
