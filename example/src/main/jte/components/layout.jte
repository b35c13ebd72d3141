@import dev.formwork.example.pages.Frame
@param Frame frame
@param String title
@param gg.jte.Content content
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Formwork blog</title>
  <link rel="stylesheet" href="/blog.css">
  <link rel="icon" href="/icon.svg">
</head>
<body>
  <a class="skip" href="#main">Skip to the content</a>
  <header class="site">
    <a class="brand" href="/"><img src="/icon.svg" alt="" width="24" height="24">Formwork blog</a>
    <nav aria-label="Account">
      @if(frame.caller() == null)
        <a href="/sign-in">Sign in</a>
        <a class="button" href="/sign-up">Sign up</a>
      @else
        <span class="caller">${frame.caller().name()}</span>
        <form method="post" action="/sign-out">
          @template.components.csrf(frame)
          <button class="link">Sign out</button>
        </form>
        <a class="button" href="/articles/new">Write</a>
      @endif
    </nav>
  </header>
  <main id="main">
    ${content}
  </main>
  <footer class="site">
    The articles as
    <a href="/api/articles">JSON:API</a>, <a href="/articles.hal">HAL</a>, <a href="/articles.csv">CSV</a>,
    <a href="/articles.xml">XML</a> or <a href="/articles.yaml">YAML</a>
  </footer>
</body>
</html>
