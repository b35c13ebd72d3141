@param dev.formwork.example.pages.ArticleSummary article
<p class="byline">
  @if(article.draft())<span class="tag draft">Draft</span>@endif
  <span>${article.author()}</span>
  <span>${article.date()}</span>
  @if(article.rating() != null)
    <span class="rating" role="img" aria-label="Rated ${article.rating()} of 5">${"★".repeat(article.rating())}</span>
  @endif
  @for(String tag : article.tags())
    <span class="tag">${tag}</span>
  @endfor
</p>
