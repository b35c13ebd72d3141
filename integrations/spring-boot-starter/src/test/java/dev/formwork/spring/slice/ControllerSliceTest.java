package dev.formwork.spring.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.jsonapi.JsonApi;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest
@AutoConfigureMockMvc(addFilters = false)
class ControllerSliceTest {
  private static final String DOCUMENT =
      "{\"data\":{\"type\":\"rooms\",\"id\":\"1\",\"attributes\":{\"price\":1.50}}}";

  @Autowired MockMvcTester mvc;

  @Test
  void mockParametersArriveHoweverTheyAreGiven() {
    assertThat(
            List.of(
                mvc.get().uri("/check").param("shortName", "a&b +é"),
                mvc.post().uri("/check").param("shortName", "a&b +é"),
                mvc.post().uri("/check?other=1").param("shortName", "a&b +é"),
                mvc.post()
                    .uri("/check")
                    .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                    .param("shortName", "a&b +é"),
                mvc.post().uri("/check").formField("shortName", "a&b +é"),
                mvc.post().uri(URI.create("/body?shortName=a%26b%20%2B%C3%A9"))))
        .allSatisfy(request -> assertThat(request).hasStatusOk().hasBodyTextEqualTo("a&b +é"));
  }

  @Test
  void theManualsControllerTakesAFormPost() {
    assertThat(mvc.post().uri("/visits").formField("guest", "Ann").formField("beds", "2"))
        .hasBodyTextEqualTo("{\"guest\":\"Ann\",\"beds\":2}");
    assertThat(mvc.post().uri("/visits").formField("guest", "Ann").formField("beds", "9"))
        .hasStatus(422)
        .hasBodyTextEqualTo(
            """
            [{"path":"beds","code":"Max","message":"must be less than or equal to 4",\
            "arguments":{"value":4},"source":{"parameter":"beds"}}]""");
  }

  @Test
  void paramsGetTheApplicationsNamingAndMapper() {
    String json = "{\"short-name\":\"Hall\",\"cleaned-on\":\"monday\"}";

    assertThat(mvc.post().uri("/cleaning").contentType(MediaType.APPLICATION_JSON).content(json))
        .hasBodyTextEqualTo("{\"shortName\":\"Hall\",\"cleanedOn\":\"monday\"}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/check", "/body"})
  void errorsAreWrittenAsData(String path) {
    assertThat(
            mvc.post()
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"shortName\":\"much too long\"}"))
        .hasStatus(422)
        .hasBodyTextEqualTo(
            """
            [{"path":"shortName","code":"Size","message":"size must be between 0 and 8",\
            "arguments":{"max":8,"min":0},"source":{"pointer":"/shortName"}}]""");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/created", "/later"})
  void aRenderingIsTheBodyOfAnEntity(String path) {
    assertThat(mvc.get().uri(path).accept(MediaType.valueOf(JsonApi.MEDIA_TYPE)))
        .hasStatus(201)
        .hasContentType(JsonApi.MEDIA_TYPE)
        .hasBodyTextEqualTo(DOCUMENT);
  }

  @Test
  void acceptChoosesAmongTheFormatsOnOffer() {
    assertThat(mvc.get().uri("/any"))
        .hasContentType("application/json")
        .hasHeader("Vary", "Accept");
    assertThat(mvc.get().uri("/any").header("Accept", "application/json;q=0, application/*"))
        .hasContentType("application/hal+json");
    assertThat(mvc.get().uri("/any").header("Accept", "text/*"))
        .hasContentTypeCompatibleWith("text/plain")
        .hasBodyTextEqualTo("Hall");
    assertThat(mvc.get().uri("/any.txt")).hasBodyTextEqualTo("Hall");
    assertThat(mvc.get().uri("/any").header("Accept", "image/png")).hasStatus(406);
  }

  @Test
  void aRepresentationHasItsFormatsTypeUnlessTheEntityNamesOne() {
    assertThat(mvc.get().uri("/plain"))
        .hasContentType("application/json")
        .hasBodyTextEqualTo("{\"name\":\"Hall\"}");
    assertThat(mvc.get().uri("/plain?format=HAL").accept(MediaType.TEXT_HTML))
        .hasContentType("application/hal+json");
    assertThat(mvc.get().uri("/labelled")).hasContentType("application/vnd.room+json");
    assertThat(mvc.get().uri("/versioned")).hasContentType("application/vnd.room.v2+json");
  }

  @Test
  void documentsAndErrorsAreWrittenAtAnyDepth() {
    assertThat(mvc.get().uri("/nested"))
        .hasBodyTextEqualTo(
            "[{\"name\":\"Hall\"},"
                + DOCUMENT
                + ",{\"path\":\"a.b\",\"code\":\"taken\",\"message\":\"is taken\"}]");
  }

  @Test
  void aThrownFailureHasItsStatusWithoutAnyFilter() {
    assertThat(mvc.get().uri("/halt")).hasStatus(409).hasErrorMessage("Booked");
    assertThat(mvc.post().uri("/parse").content("{")).hasStatus(400);
  }

  @Test
  void anExceptionHandlerReturnsWhatAControllerCan() {
    assertThat(mvc.get().uri("/own")).hasStatus(501).hasBodyTextEqualTo("not yet");
  }
}
