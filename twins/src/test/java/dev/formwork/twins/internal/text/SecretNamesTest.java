package dev.formwork.twins.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretNamesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "password",
        "newPassword2",
        "password_hash",
        "PASSWORD",
        "passwordConfirmation",
        "APIKey",
        "apikey",
        "clientSecret",
        "resetTokenDigest",
        "pinCode",
        "resetKey",
        "activationKey",
        "verificationCode",
        "jwt",
        "securityAnswerHash",
        "recoveryCodes",
        "salt"
      })
  void aCredentialIsKnownByItsLastWords(String name) {
    assertThat(SecretNames.looksSecret(name)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "passwordHint",
        "tokenType",
        "secretary",
        "shipping",
        "spin",
        "basalt",
        "key",
        "publicKey",
        "commitHash",
        "passport",
        "postCode"
      })
  void otherNamesAreNot(String name) {
    assertThat(SecretNames.looksSecret(name)).isFalse();
  }
}
