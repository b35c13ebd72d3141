package dev.formwork.example.people;

import jakarta.persistence.Embeddable;
import org.jspecify.annotations.Nullable;

/** Where a person lives. A form that changes it builds a new one. */
@Embeddable
public record Address(@Nullable String street, String city, @Nullable String zip) {}
