package dev.formwork.example.pages;

import static dev.formwork.testkit.FormworkAssertions.assertThatDocument;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.example.BlogTestBase;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PagesTest extends BlogTestBase {
  private Visitor visitor;

  @BeforeEach
  void arrive() {
    visitor = new Visitor(url(""));
  }

  @Test
  void aRejectedSignUpShowsWhatWasTypedButNoPassword() throws IOException {
    visitor.open("/sign-up").type("name", "Zoë").type("email", "mira@blog.example");
    visitor.type("password", "hunter2").type("passwordConfirmation", "hunter3").press("Sign up");

    assertThat(visitor.outcome()).isEqualTo("422 Sign up");
    assertThat(visitor.value("name")).isEqualTo("Zoë");
    assertThat(visitor.errorAt("email")).isEqualTo("is taken");
    assertThat(visitor.errorAt("password")).isEqualTo("must have at least 8 characters");
    assertThat(visitor.errorAt("passwordConfirmation")).isEqualTo("must match the password");
    assertThat(visitor.response.body()).doesNotContain("hunter");
  }

  @Test
  void signingUpSignsInUnderANewSession() throws IOException {
    String before = visitor.open("/sign-up").response.cookie("JSESSIONID");
    visitor.type("name", "Zoë").type("email", newEmail());
    visitor.type("password", PASSWORD).type("passwordConfirmation", PASSWORD).press("Sign up");

    assertThat(visitor.texts(".caller")).containsExactly("Zoë");
    assertThat(visitor.response.cookie("JSESSIONID")).isNotNull().isNotEqualTo(before);
    assertThat(visitor.press("Sign out").texts(".caller")).isEmpty();
  }

  @Test
  void signingInKeepsTheEmailAndLeadsToThePageThatAskedForIt() throws IOException {
    visitor
        .open("/articles/new")
        .type("email", "mira@blog.example")
        .type("password", "wrong")
        .press("Sign in");

    assertThat(visitor.texts("[role=alert]"))
        .containsExactly("The email or the password is wrong.");
    assertThat(visitor.type("password", PASSWORD).press("Sign in").outcome())
        .isEqualTo("200 New article");
  }

  @Test
  void aRejectedArticleComesBackAsTypedWithEachMessageBesideItsField() throws IOException {
    signIn()
        .open("/articles/new")
        .type("rating", "five")
        .press("Add a section")
        .press("Add a section");
    visitor.type("sections_0_heading", "One").type("sections_1_text", "Headless").press("Save");

    assertThat(visitor.outcome()).isEqualTo("422 New article");
    assertThat(visitor.errorAt("title")).isEqualTo("must be filled");
    assertThat(visitor.value("rating")).isEqualTo("five");
    assertThat(visitor.errorAt("rating")).isEqualTo("must be a whole number");
    assertThat(visitor.value("sections_1_text")).isEqualTo("Headless");
    assertThat(visitor.errorAt("sections_1_heading")).isEqualTo("must be filled");
    assertThat(visitor.page.select(".problems a").eachAttr("href"))
        .containsExactly("#title", "#rating", "#sections_1_heading");
  }

  @Test
  void rowsAreAddedAndRemovedOnlyOnSaving() throws IOException {
    String id = article(MIRA, "title=T&sections[0][heading]=A&sections[1][heading]=B&tags[]=1");
    String stored = get(MIRA, "/articles/" + id);

    signIn().open("/articles/" + id + "/edit").press("Remove section 1").press("Add a section");
    assertThat(visitor.press("Save").outcome()).isEqualTo("422 Edit article");
    assertThat(get(MIRA, "/articles/" + id)).isEqualTo(stored);

    visitor.type("sections_1_heading", "C").press("Save");
    assertThat(visitor.texts("main > article h2")).containsExactly("B", "C");
    assertThat(visitor.texts(".tag")).containsExactly("Draft", "forms");

    visitor
        .open("/articles/" + id + "/edit")
        .press("Remove section 2")
        .press("Remove section 1")
        .press("Save");
    assertThat(visitor.outcome()).isEqualTo("200 T");
    assertThat(visitor.texts("main > article h2")).isEmpty();
  }

  @Test
  void markupStaysText() throws IOException {
    String markup = "\"></textarea><script>alert(1)</script>${1+1}";
    signIn()
        .open("/articles/new")
        .type("title", markup)
        .type("body", markup)
        .press("Add a section");

    assertThat(List.of(visitor.value("title"), visitor.value("body"))).containsOnly(markup);
    assertThat(visitor.press("Remove section").press("Save").texts("h1, .prose"))
        .containsExactly(markup, markup);
    assertThat(visitor.open("/").type("search", markup).press("Search").texts(".teaser h2"))
        .containsExactly(markup);
    assertThat(visitor.page.select("script")).isEmpty();
  }

  @Test
  void aDeclaredLegacyCharsetIsHonoured() throws IOException {
    signIn().post("/articles", "windows-1252", "title=Caf%E9+%80");

    assertThat(visitor.outcome()).isEqualTo("200 Café €");
  }

  @Test
  void badRequestsGetAClearPage() throws IOException {
    String unreadable = "400 That request cannot be read";

    assertThat(signIn().post("/articles", "UTF-8", "title=100%").outcome()).isEqualTo(unreadable);
    assertThat(visitor.post("/articles", "UTF-8", "title=Caf%E9").outcome()).isEqualTo(unreadable);
    assertThat(visitor.post("/articles", "UTF-8", "title=" + "x".repeat(11 << 20)).outcome())
        .isEqualTo("413 That is too much to send");
    assertThat(visitor.post("/articles", "klingon", "title=x").outcome())
        .isEqualTo("415 Something went wrong");
    assertThat(visitor.open("/?sort=colour").outcome()).isEqualTo(unreadable);
    assertThat(visitor.texts("#advice")).singleElement().asString().contains("colour");
    assertThat(visitor.open("/articles/x").outcome()).isEqualTo("404 Nothing is here");
  }

  @Test
  void aPostWithoutItsTokenIsRefused() throws IOException {
    signIn().open("/articles/new").type("title", "Forged").page.select("[name=_csrf]").remove();

    assertThat(visitor.press("Save").outcome()).isEqualTo("403 That is not allowed");
    assertThat(visitor.texts("#advice"))
        .containsExactly("The form may have expired. Reload its page and try again.");
  }

  @Test
  void thePoliciesHoldOnThePages() throws IOException {
    assertThat(visitor.open("/articles/3").outcome()).isEqualTo("404 Nothing is here");
    assertThat(signIn().open("/articles/3").outcome()).isEqualTo("200 Notes on paging");
    assertThat(visitor.open("/articles/2/edit").outcome()).isEqualTo("403 That is not allowed");
    assertThat(visitor.post("/articles/2", "UTF-8", "title=Mine").outcome())
        .isEqualTo("403 That is not allowed");
  }

  @Test
  void theListSearchesSortsAndPages() throws IOException {
    Stream.of("b", "c", "a")
        .forEach(letter -> article(MIRA, "status=published&body=B&title=Listed+" + letter));

    visitor.open("/?page[size]=2&filter[title][cont]=Listed");
    assertThat(follow("a:containsOwn(Title)").texts(".teaser h2"))
        .containsExactly("Listed a", "Listed b");
    assertThat(follow("a[rel=next]").texts(".teaser h2")).containsExactly("Listed c");
    assertThat(visitor.type("search", "").press("Search").outcome()).isEqualTo("200 Articles");
  }

  @Test
  void oneRepresenterGivesTheListInFourFormats() throws IOException {
    String query = "?filter[id][in]=1,3";

    assertThat(visitor.open("/articles.csv" + query).response.body().lines())
        .containsExactly(
            "id,title,author,status,publishOn,rating,createdAt",
            "1,\"Validate first, write later\",\"Mira Holt\",published,2026-03-02,5,2026-03-01T09:30:00Z");
    assertThat(visitor.open("/articles.xml" + query).response.body())
        .contains("<author>Mira Holt</author>");
    assertThat(visitor.open("/articles.yaml" + query).response.body())
        .contains("author: \"Mira Holt\"");
    assertThatDocument(visitor.open("/articles.hal" + query).response.body())
        .hasValueAt("/_embedded/articles/0/_links/self/href", "/articles/1");
  }

  private Visitor signIn() throws IOException {
    return visitor
        .open("/sign-in")
        .type("email", "mira@blog.example")
        .type("password", PASSWORD)
        .press("Sign in");
  }

  private Visitor follow(String link) throws IOException {
    return visitor.open("/" + visitor.page.expectFirst(link).attr("href"));
  }
}
