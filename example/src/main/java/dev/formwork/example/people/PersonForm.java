package dev.formwork.example.people;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Objects;

/** What can be sent for a person. */
public record PersonForm(
    @NotBlank @Size(max = 100) String name,
    @Email(message = "must be an email address") @Size(max = 254) String email,
    @Size(min = 8, message = "must have at least {min} characters") String password,
    String passwordConfirmation,
    @Past LocalDate birthdate,
    AddressForm address) {

  /** What can be sent for an address. */
  public record AddressForm(
      @Size(max = 255) String street, @Size(max = 255) String city, @Size(max = 255) String zip) {}

  boolean isConfirmed() {
    return Objects.equals(password, passwordConfirmation);
  }
}
