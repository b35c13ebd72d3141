package dev.formwork.contracttests.http;

import static dev.formwork.contracttests.http.Json.json;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.formwork.contracttests.OfficialSchema;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks on every response can fail. */
class ConformanceTest {
  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          200 | {data: {type: 'a', id: 1}}                                    | violations
          200 | {data: null, jsonapi: {ext: []}}                              | violations
          200 | {'atomic:results': [{}, {data: {type: 'a'}}]}                 | violations
          200 | {data: [], included: [{type: 'a', id: '1'}]}                  | full linkage
          200 | {data: {type: 'a', id: '1'}, included: [{type: 'a', id: '1'}]} | the resources
          200 | {data: {type: 'a', id: '1', attributes: {b: [{links: 1}]}}}   | reserved members
          200 | {meta: {hash: '$2a$10'}}                                      | secrets
          201 | {data: {type: 'a', id: '1'}}                                  | Location
          404 | {meta: {}}                                                    | whether it has errors
          409 | {errors: [{status: '409', detail: 'insert into tag'}]}        | internals
          400 | {errors: [{status: '400', detail: 'not a java.time.Year'}]}   | internals
          422 | {errors: [{status: '422', source: {pointer: '/data/id'}}]}    | points at nothing
          """)
  void refusesAResponseThatBreaksARule(int status, String document, String rule) {
    OfficialSchema.directory();
    String type = document.contains("atomic") ? Client.ATOMIC : Client.JSON_API;
    Reply reply =
        new Reply(
            new Reply.Request("POST", "/api/a", "{\"data\": {}}"),
            status,
            HttpHeaders.of(Map.of("Content-Type", List.of(type)), (name, value) -> true),
            json(document).toString());

    assertThatThrownBy(() -> Conformance.check(reply)).hasMessageContaining(rule);
  }
}
