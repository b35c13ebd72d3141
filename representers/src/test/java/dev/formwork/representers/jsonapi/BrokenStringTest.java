package dev.formwork.representers.jsonapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Broken syntax inside a string is the body's fault, however a deserializer asks for the text. */
class BrokenStringTest {
  @SuppressWarnings("ArrayRecordComponent") // Arrays have their own ways to read a string.
  record Parcel(
      Long id, String text, UUID uuid, URI uri, byte[] bytes, char[] chars, List<UUID> all) {}

  private static final JsonApi API =
      JsonApi.builder()
          .resources(
              Resource.builder("parcels", Parcel.class)
                  .id(Parcel::id)
                  .attribute(Parcel::text)
                  .attribute(Parcel::uuid)
                  .attribute(Parcel::uri)
                  .attribute(Parcel::bytes)
                  .attribute(Parcel::chars)
                  .attribute(Parcel::all)
                  .build())
          .build();

  @ParameterizedTest
  @ValueSource(strings = {"'text':", "'uuid':", "'uri':", "'bytes':", "'chars':", "'all':["})
  void aCutOrABareLineBreakIsMalformed(String member) {
    assertThat(codeOf(member + "'AA")).isEqualTo("malformed");
    assertThat(codeOf(member + "'AA\nAA'}}}")).isEqualTo("malformed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'uuid':", "'uri':", "'bytes':"})
  void aSoundStringOfTheWrongKindIsAnInvalidValue(String member) {
    assertThat(codeOf(member + "'% %'}}}")).isEqualTo("invalid_value");
  }

  private static String codeOf(String attributes) {
    String json = "{'data':{'type':'parcels','id':'1','attributes':{" + attributes;
    byte[] body = json.replace('\'', '"').getBytes(UTF_8);
    return catchThrowableOfType(JsonApiException.class, () -> API.read(body))
        .errors()
        .get(0)
        .code();
  }
}
