package dev.formwork.spring.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import java.time.DayOfWeek;

@Entity
class Product {
  @Id @GeneratedValue private Long id;

  @Column(unique = true)
  private String shortName;

  private String seller;

  Product() {}

  Product(String seller) {
    this.seller = seller;
  }

  Long getId() {
    return id;
  }

  String getShortName() {
    return shortName;
  }

  void setShortName(String shortName) {
    this.shortName = shortName;
  }

  String getSeller() {
    return seller;
  }

  DayOfWeek getDelivery() {
    return DayOfWeek.MONDAY;
  }
}
