@param dev.formwork.example.pages.Frame frame
@param dev.formwork.example.pages.ListPage page
@template.components.layout(frame = frame, title = "Articles", content = @`
  <h1>Articles</h1>
  <form class="search" role="search" action="/">
    <label class="unseen" for="search">Search titles</label>
    <input type="search" id="search" name="filter[title][cont]" value="${page.searched()}" placeholder="Search titles">
    @if(!page.sort().isEmpty())<input type="hidden" name="sort" value="${page.sort()}">@endif
    <button class="quiet">Search</button>
  </form>
  <div class="toolbar">
    !{long total = page.articles().total().orElse(-1);}
    <span>@if(total >= 0)${total} ${total == 1 ? "article" : "articles"}@endif</span>
    <nav aria-label="Sort">
      <span>Sort by</span>
      @for(var sort : page.sorts())
        @if(sort.direction() == null)
          <a href="?${sort.query()}">${sort.label()}</a>
        @else
          <a href="?${sort.query()}" class="${sort.direction()}" aria-current="true" aria-label="${sort.label()}, ${sort.direction()}">${sort.label()}</a>
        @endif
      @endfor
    </nav>
  </div>
  @for(var article : page.articles().items())
    <article class="teaser">
      <h2><a href="${article.url()}">${article.title()}</a></h2>
      @template.components.byline(article)
      @if(!article.excerpt().isEmpty())<p>${article.excerpt()}</p>@endif
    </article>
  @else
    <p class="empty">No articles found. <a href="/">Show all</a></p>
  @endfor
  @template.components.pager(page.articles().links())
`)
