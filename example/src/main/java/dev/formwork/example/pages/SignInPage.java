package dev.formwork.example.pages;

/** The sign-in form, with the email that was typed if an attempt has failed. */
public record SignInPage(String email, boolean failed) {}
