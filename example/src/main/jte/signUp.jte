@import dev.formwork.example.people.PersonForm
@param dev.formwork.example.pages.Frame frame
@param dev.formwork.forms.Form<?, PersonForm> page
@template.components.layout(frame = frame, title = "Sign up", content = @`
  <div class="narrow">
    <h1>Sign up</h1>
    @template.components.errors(page.errors())
    <form method="post" action="/sign-up" novalidate>
      @template.components.csrf(frame)
      @template.components.field(field = page.field(PersonForm::name), label = "Name", autocomplete = "name")
      @template.components.field(field = page.field(PersonForm::email), label = "Email", type = "email", autocomplete = "email")
      @template.components.field(field = page.field(PersonForm::password), label = "Password, 8 characters or more", type = "password", autocomplete = "new-password")
      @template.components.field(field = page.field(PersonForm::passwordConfirmation), label = "Password again", type = "password", autocomplete = "new-password")
      <div class="actions">
        <button id="save">Sign up</button>
        <a href="/sign-in">I have an account</a>
      </div>
    </form>
  </div>
`)
