@import dev.formwork.example.articles.ArticleForm
@import dev.formwork.example.articles.ArticleForm.SectionForm
@import java.util.List
@param dev.formwork.example.pages.Frame frame
@param dev.formwork.example.pages.EditorPage page
!{var form = page.form();}
@template.components.layout(frame = frame, title = page.heading(), content = @`
  <h1>${page.heading()}</h1>
  @template.components.errors(form.errors())
  <form method="post" action="${page.saveUrl()}" novalidate>
    @template.components.csrf(frame)
    <%-- Enter presses a form's first button, which must not be a row's Remove. --%>
    <button class="unseen" tabindex="-1" aria-hidden="true">Save</button>
    @template.components.field(field = form.field(ArticleForm::title), label = "Title")
    @template.components.field(field = form.field(ArticleForm::body), label = "Body", rows = 7)
    <div class="columns">
      @template.components.field(field = form.field(ArticleForm::status), label = "Status", options = List.of("draft", "published"))
      @template.components.field(field = form.field(ArticleForm::publishOn), label = "Publish on", type = "date")
      @template.components.field(field = form.field(ArticleForm::rating), label = "Rating, 1 to 5")
    </div>

    <h2 id="sections">Sections</h2>
    <%-- Without this, a form that has no rows would leave the stored ones as they are. --%>
    <input type="hidden" name="${form.field(ArticleForm::sections).marker()}" value="on">
    !{var rows = form.many(ArticleForm::sections);}
    @for(int i = 0; i < rows.size(); i++)
      !{var row = rows.get(i);}
      <fieldset>
        <legend>Section ${i + 1}</legend>
        <input type="hidden" name="${row.field(SectionForm::id).name()}" value="${row.field(SectionForm::id).text()}">
        @template.components.field(field = row.field(SectionForm::heading), label = "Heading")
        @template.components.field(field = row.field(SectionForm::text), label = "Text", rows = 3)
        <button class="link danger" formaction="${page.rowsUrl()}#sections" name="${row.inputName("_destroy")}" value="1">Remove section ${i + 1}</button>
      </fieldset>
    @endfor
    <button class="quiet" id="add" formaction="${page.rowsUrl()}#add" name="addSection" value="1">Add a section</button>

    <div class="actions">
      <button id="save">Save</button>
      <a href="${page.cancelUrl()}">Cancel</a>
    </div>
  </form>
`)
