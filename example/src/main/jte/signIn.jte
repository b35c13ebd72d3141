@param dev.formwork.example.pages.Frame frame
@param dev.formwork.example.pages.SignInPage page
@template.components.layout(frame = frame, title = "Sign in", content = @`
  <div class="narrow">
    <h1>Sign in</h1>
    @if(page.failed())<p class="problems" role="alert">The email or the password is wrong.</p>@endif
    <form method="post" action="/sign-in" novalidate>
      @template.components.csrf(frame)
      <div class="field">
        <label for="email">Email</label>
        <input type="email" id="email" name="email" value="${page.email()}" autocomplete="email">
      </div>
      <div class="field">
        <label for="password">Password</label>
        <input type="password" id="password" name="password" autocomplete="current-password">
      </div>
      <div class="actions">
        <button id="save">Sign in</button>
        <a href="/sign-up">I need an account</a>
      </div>
    </form>
  </div>
`)
