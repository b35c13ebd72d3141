@param dev.formwork.example.pages.Frame frame
@param dev.formwork.example.pages.ErrorPage page
@template.components.layout(frame = frame, title = page.title(), content = @`
  <p class="status">Error ${page.status()}</p>
  <h1>${page.title()}</h1>
  <p id="advice">${page.advice()}</p>
  <p><a href="/">Go to the articles</a></p>
`)
