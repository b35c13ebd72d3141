package dev.formwork.benchmarks.services;

import com.yahoo.elide.annotation.SecurityCheck;
import com.yahoo.elide.core.Path;
import com.yahoo.elide.core.Path.PathElement;
import com.yahoo.elide.core.filter.expression.FilterExpression;
import com.yahoo.elide.core.filter.predicates.InPredicate;
import com.yahoo.elide.core.security.RequestScope;
import com.yahoo.elide.core.security.checks.FilterExpressionCheck;
import com.yahoo.elide.core.type.Type;
import com.yahoo.elide.jsonapi.JsonApiSettingsBuilderCustomizer;
import dev.formwork.benchmarks.services.model.Article;
import dev.formwork.benchmarks.services.model.Comment;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

/** The blog on Elide, whose other declarations are on the entities. */
@SpringBootApplication
public class ElideBlog {
  public static void main(String[] arguments) {
    SpringApplication.run(ElideBlog.class, arguments);
  }

  // The other services also answer a PATCH with the article.
  @Bean
  JsonApiSettingsBuilderCustomizer bodyAfterUpdate() {
    return jsonApi -> jsonApi.updateStatus200();
  }

  /** Hides drafts, in SQL. */
  @SecurityCheck(Article.VISIBLE)
  public static class VisibleArticle extends Published<Article> {
    public VisibleArticle() {
      super(List.of(FLAG));
    }
  }

  /** Hides the comments of drafts, in SQL. */
  @SecurityCheck(Comment.VISIBLE)
  public static class VisibleComment extends Published<Comment> {
    public VisibleComment() {
      super(List.of(new PathElement(Comment.class, Article.class, "article"), FLAG));
    }
  }

  abstract static class Published<T> extends FilterExpressionCheck<T> {
    static final PathElement FLAG = new PathElement(Article.class, boolean.class, "published");

    private final Path toFlag;

    Published(List<PathElement> toFlag) {
      this.toFlag = new Path(toFlag);
    }

    @Override
    public FilterExpression getFilterExpression(Type<?> entity, RequestScope request) {
      return new InPredicate(toFlag, true);
    }
  }
}
