package dev.formwork.example.people;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import org.springframework.security.crypto.bcrypt.BCrypt;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.stereotype.Component;

/** Hashes passwords with bcrypt, and checks them. */
@Component
class Passwords {
  // HTTP Basic sends the password with every request, and bcrypt is slow on purpose. Only matches
  // are kept, under a key that covers the stored hash, so a changed password stops working at once.
  private final Cache<String, Boolean> matched =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterWrite(Duration.ofMinutes(5)).build();
  private final String salt = KeyGenerators.string().generateKey();

  String hash(String password) {
    return BCrypt.hashpw(digest(password), BCrypt.gensalt());
  }

  boolean matches(String password, String hash) {
    String key = digest(salt + hash + password);
    return matched.get(key, unused -> BCrypt.checkpw(digest(password), hash) ? true : null) != null;
  }

  // bcrypt takes at most 72 bytes. A digest fits, and makes all of a longer password count.
  private static String digest(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
