package dev.formwork.contracttests.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Contract;
import dev.formwork.forms.Form;
import dev.formwork.forms.FormError;
import dev.formwork.forms.Params;
import dev.formwork.operations.finder.Repository;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Email;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

/** The sample that opens the manual's page on validation. */
class ValidationManualTest extends OnEachStore {
  @Entity(name = "supplier")
  static class Supplier {
    @Id @GeneratedValue Long id;

    @Email String email;

    @Column(nullable = false, length = 8, unique = true)
    String code;

    @Column(precision = 4, scale = 2)
    BigDecimal discount;

    public String getEmail() {
      return email;
    }

    public void setEmail(String email) {
      this.email = email;
    }

    public String getCode() {
      return code;
    }

    public void setCode(String code) {
      this.code = code;
    }

    public BigDecimal getDiscount() {
      return discount;
    }

    public void setDiscount(BigDecimal discount) {
      this.discount = discount;
    }
  }

  record SupplierForm(String code, String email, BigDecimal discount) {}

  Contract<Supplier, SupplierForm> contract =
      Contract.builder(Supplier.class, SupplierForm.class)
          .modelConstraints()
          .unique(SupplierForm::code)
          .object(
              rules ->
                  rules.check(
                      SupplierForm::email,
                      s -> s.discount() == null || s.email() != null,
                      "is needed for a discount"))
          .build();

  @Test
  void theEntityTheStoreAndARuleReportTogether() {
    store.sql("insert into supplier (id, code) values (1, 'acme')");
    store.jpa.transaction().execute(() -> validate(repository(Supplier.class)));
  }

  private void validate(Repository<Supplier> suppliers) {
    Contract<Supplier, SupplierForm> bound = suppliers.bind(contract);

    Form<Supplier, SupplierForm> form = bound.form(new Supplier());
    form.validate(Params.form("code=acme&discount=2.125"));

    assertThat(form.errors().list())
        .map(FormError::fullMessage)
        .containsExactly(
            "Code is already taken",
            "Email is needed for a discount",
            "Discount numeric value out of bounds (<2 digits>.<2 digits> expected)");
  }
}
