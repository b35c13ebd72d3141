package com.example.club;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.Params;
import dev.formwork.operations.Halt;
import dev.formwork.spring.FormBindingResult;
import dev.formwork.twins.common.Context;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.server.ResponseStatusException;

@Controller
@RequestMapping("/members")
class MemberController {
  record PhoneForm(Long id, String number) {}

  record MemberForm(
      String name,
      String eMail,
      LocalDate bornOn,
      boolean newsletter,
      Long plan,
      List<PhoneForm> phones) {}

  private final Members members;
  private final Plans plans;
  private final Contract<Member, MemberForm> contract;

  MemberController(Members members, Plans plans) {
    this.members = members;
    this.plans = plans;
    Contract<Phone, PhoneForm> phone = Contract.builder(Phone.class, PhoneForm.class).build();
    contract =
        Contract.builder(Member.class, MemberForm.class)
            .modelConstraints()
            .reference(MemberForm::plan, Plan::getId, ids -> plans.findAllById(ids))
            .many(
                MemberForm::phones,
                phone,
                rows -> rows.matchBy(PhoneForm::id).create(Phone::new).linkWith(Member::addPhone))
            .build();
  }

  @ModelAttribute("plans")
  List<Plan> plans() {
    return plans.findAll();
  }

  @GetMapping({"/new", "/{id}"})
  String edit(@PathVariable Optional<Long> id, Context context, Model model) {
    FormBindingResult.addTo(model, "member", contract.form(member(id), context));
    return "member";
  }

  @PostMapping({"/new", "/{id}"})
  String save(@PathVariable Optional<Long> id, Params params, Context context, Model model) {
    Form<Member, MemberForm> form = contract.form(member(id), context);
    if (!form.validate(params)) {
      FormBindingResult.addTo(model, "member", form);
      return "member";
    }
    return "redirect:/members/" + members.save(form.sync()).getId();
  }

  @PostMapping(
      path = {"/new", "/{id}"},
      params = "addPhone")
  String addPhone(@PathVariable Optional<Long> id, Params params, Context context, Model model) {
    Form<Member, MemberForm> form = contract.form(member(id), context).fill(params);
    form.addRow(MemberForm::phones);
    FormBindingResult.addTo(model, "member", form);
    return "member";
  }

  @PatchMapping("/{id}")
  ResponseEntity<Void> patch(
      @PathVariable Optional<Long> id, @RequestBody Params params, Context context) {
    Form<Member, MemberForm> form = contract.form(member(id), context);
    if (!form.validate(params)) {
      throw Halt.invalid(form);
    }
    members.save(form.sync());
    return ResponseEntity.noContent().build();
  }

  private Member member(Optional<Long> id) {
    return id.isEmpty()
        ? new Member()
        : members
            .findById(id.get())
            .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
  }
}
