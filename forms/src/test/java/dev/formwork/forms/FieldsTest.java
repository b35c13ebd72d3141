package dev.formwork.forms;

import static dev.formwork.forms.Blog.ARTICLE;
import static dev.formwork.forms.Content.FILLED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.forms.Blog.Article;
import dev.formwork.forms.Blog.ArticleForm;
import dev.formwork.forms.Blog.Section;
import dev.formwork.forms.Blog.Tag;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How fields map to models of every kind, and what a contract tells about them. */
class FieldsTest {
  private final Article article = Blog.article();

  @Test
  void anIdIsOnlyWrittenIfTheContractSaysSo() {
    record WithId(Long id) {}
    var contract = Contract.builder(Article.class, WithId.class).build();
    var open = contract.toBuilder().field(WithId::id, FieldOptions::writable).build();

    assertThat(contract.form(article).fill(Params.form("id=9")).sync().id).isEqualTo(7);
    assertThat(open.form(article).fill(Params.form("id=9")).sync().id).isEqualTo(9);
    assertThat(Contract.builder(WithId.class).build().form().fill(Params.form("id=9")).sync().id())
        .isEqualTo(9);
  }

  @Test
  void aLockedFieldTakesNoInputButSyncsAndAnUnwritableOneIsTheReverse() {
    var form =
        ARTICLE.toBuilder()
            .field(ArticleForm::title, FieldOptions::locked)
            .field(ArticleForm::body, FieldOptions::unwritable)
            .build()
            .form(article);

    form.set(ArticleForm::title, "By code").validate(Params.form("title=Sent&body=Sent"));

    assertThat(form.get(ArticleForm::body)).isEqualTo("Sent");
    assertThat(form.sync().title + "|" + article.body).isEqualTo("By code|Body");
  }

  @Test
  void severalModelsSitUnderOneFormAndErrorsUseThePublicName() {
    record Both(Article article, Section section) {}
    record BothForm(String title, @NotBlank String caption) {}

    Contract<Both, BothForm> contract =
        Contract.builder(Both.class, BothForm.class)
            .field(BothForm::title, field -> field.on(Both::article))
            .field(BothForm::caption, field -> field.on(Both::section).from("heading"))
            .build();
    var form = contract.form(new Both(article, article.sections.get(0)));

    form.validate(Params.form("caption=&heading=x"));
    assertThat(form.errors().toMap()).containsOnlyKeys("caption");
    form.fill(Params.form("title=T&caption=C")).sync();
    assertThat(article).hasToString("T|Body|DRAFT|null|[1:C, 2:Two]");
  }

  @Test
  void aMapIsAModel() {
    record Look(String theme) {}
    record Prefs(Long size, LocalDate since, String lang, Look look) {}
    Map<String, Object> stored =
        Map.of("size", 1, "since", "2026-01-31", "lang", "de", "look", Map.of("zoom", 2));
    var form = Contract.mapBuilder(Prefs.class).build().form(stored);

    assertThat(form.value())
        .isEqualTo(new Prefs(1L, LocalDate.of(2026, 1, 31), "de", new Look(null)));
    assertThat(form.fill(Params.form("size=1&lang=&look[theme]=dark")).sync())
        .isEqualTo(
            Map.of("size", 1, "since", "2026-01-31", "look", Map.of("zoom", 2, "theme", "dark")));
  }

  record Address(String street, @NotBlank String city) {}

  record Person(Address address) {}

  @Test
  void aNestedFormIsCreatedOnDemandAndNullClearsItPastAnySkip() {
    var address = Contract.builder(Address.class, Address.class).build();
    var contract =
        Contract.builder(Person.class, Person.class)
            .one(Person::address, address, Nesting::skipBlank)
            .build();
    Person housed = new Person(new Address("Main St", "Bonn"));

    assertThat(contract.form().fill(Params.form("address[city]=Bonn")).sync().address())
        .isEqualTo(new Address(null, "Bonn"));
    assertThat(contract.form(housed).fill(Params.form("address[city]=")).sync()).isSameAs(housed);
    assertThat(contract.form(housed).fill(Params.json("{\"address\": null}")).sync().address())
        .isNull();
    assertThat(contract.form(housed).fill(Params.json("{\"address\": []}")).errors())
        .hasToString("[address must be an object]");
  }

  @Test
  void aDefaultIsSyncedOnlyToAModelThatTheContractMakesOrWhenSent() {
    var contract =
        ARTICLE.toBuilder()
            .field(ArticleForm::title, f -> f.defaultValue(() -> "Untitled"))
            .build();

    assertThat(contract.form().sync().title).isEqualTo("Untitled");
    assertThat(contract.form(new Article()).sync().title).isNull();
    assertThat(contract.form(new Article()).fill(Params.form("title=Untitled")).sync().title)
        .isEqualTo("Untitled");
  }

  @Test
  void inputHooksSkipLoadingAndDisplayHooksSkipSyncing() {
    var contract =
        ARTICLE.toBuilder()
            .field(
                ArticleForm::title,
                f -> f.normalize(t -> t + "!").display(t -> "<" + t + ">").skipIf(Params::isBlank))
            .field(
                ArticleForm::body,
                f -> f.assignWith((form, body) -> form.set(ArticleForm::title, body)))
            .build();

    assertThat(contract.form(article).field(ArticleForm::title).text()).isEqualTo("<Old>");
    assertThat(contract.form(article).fill(Params.form("title=")).sync().title).isEqualTo("Old");
    assertThat(contract.form(article).fill(Params.form("title=Hi")).sync().title).isEqualTo("Hi!");
    assertThat(contract.form(article).fill(Params.form("body=B")).sync().title + article.body)
        .isEqualTo("BBody");
  }

  @Test
  void functionsCanReplaceTheModelsAccessorsAndAVirtualListStartsEmpty() {
    record Stats(Integer length, List<String> notes) {}
    var form =
        Contract.builder(Article.class, Stats.class)
            .field(
                Stats::length,
                f -> f.getter(a -> a.body.length()).setter((a, n) -> a.body = "x".repeat(n)))
            .field(Stats::notes, FieldOptions::virtual)
            .build()
            .form(article);

    assertThat(form.value()).isEqualTo(new Stats(4, List.of()));
    assertThat(form.fill(Params.form("length=2&notes=a")).sync().body).isEqualTo("xx");
  }

  static final class Category {
    private final List<Category> children = new ArrayList<>();
    private String name;

    List<Category> getChildren() {
      return children;
    }

    String getName() {
      return name;
    }

    void setName(String name) {
      this.name = name;
    }
  }

  record CategoryForm(@NotBlank String name, List<CategoryForm> children) {}

  static final Contract<Category, CategoryForm> CATEGORY =
      Contract.builder(Category.class, CategoryForm.class)
          .many(
              CategoryForm::children,
              Contract.deferred(() -> FieldsTest.CATEGORY),
              rows -> rows.matchByPosition().create(Category::new))
          .build();

  @Test
  void aContractNestsInItselfAndACycleEnds() {
    Category root = CATEGORY.form().fill(Params.form("name=a&children[0][name]=b")).sync();
    root.children.get(0).children.add(root);
    var form = CATEGORY.form(root);

    form.validate(Params.form("children[0][name]="));
    assertThat(form.errors()).hasToString("[children[0].name must not be blank]");
    assertThat(form.fill(Params.form("children[0][name]=c")).sync().children.get(0).name)
        .isEqualTo("c");
    assertThat(form.value())
        .hasToString("CategoryForm[name=a, children=[CategoryForm[name=c, children=[]]]]");
    assertThat(
            Contract.builder(CategoryForm.class)
                .build()
                .form()
                .validate(Params.form("name=a&children[0][name]=")))
        .isFalse();
  }

  @Test
  void aContractDescribesItsFields() {
    record Described(
        Long id, @Size(max = 9) String title, List<@Size(min = 1) String> notes, List<Long> tags) {}
    var contract =
        Contract.builder(Article.class, Described.class)
            .field(Described::notes, f -> f.virtual().secret())
            .reference(Described::tags, Tag::id)
            .input(r -> r.optional(Described::title, FILLED))
            .object(r -> r.required(Described::title))
            .build();
    List<FieldInfo> fields = contract.fields();
    FieldInfo sections = ARTICLE.field("sections").orElseThrow();

    assertThat(contract.modelClass()).isEqualTo(Article.class);
    assertThat(fields)
        .filteredOn(FieldInfo::acceptsInput)
        .map(FieldInfo::name)
        .containsExactly("title", "notes", "tags");
    assertThat(fields)
        .filteredOn(FieldInfo::list)
        .map(f -> f.type().toString())
        .containsExactly("List<String>", "List<Long>");
    assertThat(fields)
        .filteredOn(FieldInfo::secret)
        .noneMatch(f -> f.readable() || f.writable())
        .hasSize(1);
    assertThat(fields.get(1).input()).isEqualTo(new FieldInfo.Demand(false, true, true));
    assertThat(fields.get(1).object()).isEqualTo(new FieldInfo.Demand(true, false, false));
    assertThat(fields.get(1).constraints().get(0).getAttributes()).containsEntry("max", 9);
    assertThat(fields.get(2).itemConstraints().get(0).getAttributes()).containsEntry("min", 1);
    assertThat(fields.get(3).reference()).contains(Tag.class);
    assertThat(sections.nested()).containsSame(Blog.SECTION);
    assertThat(sections.rowKey()).contains("id");
    assertThat(sections.nullable()).isFalse();
    assertThat(ARTICLE.field("status").orElseThrow().choices())
        .containsExactly("draft", "published");
    assertThat(ARTICLE.field("class")).isEmpty();
  }
}
