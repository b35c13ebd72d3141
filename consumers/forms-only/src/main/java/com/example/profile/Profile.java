package com.example.profile;

/** A model that knows nothing of Formwork. */
public class Profile {
  private String name = "Ann";
  private Integer age;

  public String getName() {
    return name;
  }

  public void setName(String name) {
    this.name = name;
  }

  public Integer getAge() {
    return age;
  }

  public void setAge(Integer age) {
    this.age = age;
  }
}
