package dev.formwork.benchmarks.documents;

import com.github.jasminb.jsonapi.JSONAPIDocument;
import com.github.jasminb.jsonapi.ResourceConverter;
import com.github.jasminb.jsonapi.SerializationFeature;
import com.github.jasminb.jsonapi.exceptions.DocumentSerializationException;
import java.util.List;
import java.util.Objects;

/** jsonapi-converter. */
public final class ConverterCodec implements Codec {
  private final ResourceConverter linking = converter();
  private final ResourceConverter including = converter();

  /** Prepares the converters. */
  public ConverterCodec() {
    including.enableSerializationOption(SerializationFeature.INCLUDE_RELATIONSHIP_ATTRIBUTES);
  }

  @Override
  public byte[] render(List<Article> articles) throws DocumentSerializationException {
    return including.writeDocumentCollection(new JSONAPIDocument<>(articles));
  }

  @Override
  public byte[] renderOne(Article article) throws DocumentSerializationException {
    return linking.writeDocument(new JSONAPIDocument<>(article));
  }

  @Override
  public List<Article> parse(byte[] document) {
    return Objects.requireNonNull(linking.readDocumentCollection(document, Article.class).get());
  }

  private static ResourceConverter converter() {
    return new ResourceConverter(Jackson2.mapper(), Article.class, Person.class, Comment.class);
  }
}
