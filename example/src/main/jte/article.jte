@param dev.formwork.example.pages.Frame frame
@param dev.formwork.example.pages.ArticlePage page
@template.components.layout(frame = frame, title = page.summary().title(), content = @`
  <article>
    <div class="headline">
      <h1>${page.summary().title()}</h1>
      @if(page.editable())<a class="button quiet" href="${page.summary().url()}/edit">Edit</a>@endif
    </div>
    @template.components.byline(page.summary())
    <p class="prose">${page.body()}</p>
    @for(var section : page.sections())
      <h2>${section.heading()}</h2>
      <p class="prose">${section.text()}</p>
    @endfor
  </article>
  <section class="comments" aria-labelledby="comments">
    <h2 id="comments">Comments</h2>
    @for(var comment : page.comments().items())
      <article>
        <h3>${comment.heading()}</h3>
        <p>${comment.text()}</p>
      </article>
    @else
      <p class="empty">None yet.</p>
    @endfor
    @template.components.pager(page.comments().links())
  </section>
`)
