package dev.formwork.spring.slice;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.twins.common.Context;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

// The controller that opens docs/spring-boot.md.
@RestController
class Visits {
  record Visit(@NotBlank String guest, @Max(4) int beds) {}

  private final Contract<Visit, Visit> contract = Contract.builder(Visit.class).build();

  @PostMapping("/visits")
  ResponseEntity<?> book(Params params, Context context) {
    Form<Visit, Visit> form = contract.form(context);
    return form.validate(params)
        ? ResponseEntity.ok(form.sync())
        : ResponseEntity.unprocessableContent().body(form.errors());
  }
}
