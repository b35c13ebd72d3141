package dev.formwork.benchmarks.documents;

import static com.toedter.spring.hateoas.jsonapi.JsonApiModelBuilder.jsonApiModel;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.toedter.spring.hateoas.jsonapi.JsonApiConfiguration;
import com.toedter.spring.hateoas.jsonapi.JsonApiMediaTypeConfiguration;
import com.toedter.spring.hateoas.jsonapi.JsonApiModelBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.hateoas.CollectionModel;
import org.springframework.hateoas.EntityModel;
import org.springframework.hateoas.RepresentationModel;

/** spring-hateoas-jsonapi, with the mapper that it gives a Spring application. */
public final class HateoasCodec implements Codec {
  private static final TypeReference<CollectionModel<EntityModel<Article>>> ARTICLES =
      new TypeReference<>() {};

  private final ObjectMapper mapper;

  /** Prepares the mapper. */
  public HateoasCodec() {
    var beans = new DefaultListableBeanFactory();
    beans.registerSingleton(
        "jsonApi", new JsonApiConfiguration().withObjectMapperCustomizer(Jackson2::configure));
    mapper =
        new JsonApiMediaTypeConfiguration(beans.getBeanProvider(JsonApiConfiguration.class), beans)
            .configureObjectMapper(new ObjectMapper());
  }

  @Override
  public byte[] render(List<Article> articles) throws IOException {
    List<RepresentationModel<?>> models = new ArrayList<>();
    Set<Person> people = new LinkedHashSet<>();
    JsonApiModelBuilder document = jsonApiModel();
    for (Article article : articles) {
      models.add(model(article));
      people.add(article.getAuthor());
      for (Comment comment : article.getComments()) {
        people.add(comment.getAuthor());
        document.included(
            jsonApiModel().model(comment).relationship("author", comment.getAuthor()).build());
      }
    }
    return mapper.writeValueAsBytes(
        document.model(CollectionModel.of(models)).included(people).build());
  }

  @Override
  public byte[] renderOne(Article article) throws IOException {
    return mapper.writeValueAsBytes(model(article));
  }

  @Override
  public List<Article> parse(byte[] document) throws IOException {
    return mapper.readValue(document, ARTICLES).getContent().stream()
        .map(EntityModel::getContent)
        .toList();
  }

  private static RepresentationModel<?> model(Article article) {
    return jsonApiModel()
        .model(article)
        .relationship("author", article.getAuthor())
        .relationship("comments", article.getComments())
        .build();
  }
}
