package com.example.profile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MainTest {
  private final Profile profile = new Profile();

  @Test
  void writesWhatWasSentAndKeepsTheRest() {
    assertEquals("Ann is 41", Main.edit(profile, "{\"age\": 41}"));
  }

  @Test
  void leavesTheModelAloneWhenInputIsInvalid() {
    String answer = Main.edit(profile, "{\"name\": \"\", \"age\": 7}");

    assertEquals("{name=[must be filled], age=[must be greater than or equal to 18]}", answer);
    assertEquals("Ann", profile.getName());
  }
}
