package dev.formwork.benchmarks.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Set;

/** A sign-up with 14 constraints. {@code @Valid} on a class has avaje-validator generate code. */
@Valid
public record SignUp(
    @NotBlank @Email String email,
    @NotNull @Size(min = 8, max = 64) String password,
    @NotBlank @Size(max = 80) String name,
    @Min(18) @Max(130) int age,
    @NotNull @Valid Address address,
    @Size(max = 5) List<@Valid Phone> phones) {

  /** The paths at which {@link #invalid()} is wrong. */
  public static final Set<String> FAULTS = Set.of("email", "password", "age", "address.zip");

  static final String ZIP = "\\d{5}";

  /** An address. */
  @Valid
  public record Address(
      @NotBlank String street, @NotBlank String city, @Pattern(regexp = ZIP) String zip) {}

  /** A phone. */
  @Valid
  public record Phone(String kind, @NotBlank String number) {}

  /** Returns a body of about 300 bytes that breaks no constraint. */
  public static byte[] valid() {
    return body("ada.lovelace@example.com", "analytical-engine", 36, "10115");
  }

  /** Returns a body that breaks four. */
  public static byte[] invalid() {
    return body("ada.lovelace.example.com", "engine", 15, "1O115");
  }

  private static byte[] body(String email, String password, int age, String zip) {
    return """
        {"email":"%s","password":"%s","name":"Ada Lovelace","age":%s,\
        "address":{"street":"12 Engine Street","city":"Berlin","zip":"%s"},\
        "phones":[{"kind":"home","number":"030 5550100"},{"kind":"work","number":"030 5550101"},\
        {"kind":"mobile","number":"0151 5550102"}]}"""
        .formatted(email, password, age, zip)
        .getBytes(UTF_8);
  }
}
