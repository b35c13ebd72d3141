package dev.formwork.representers;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.internal.input.CheckedBody;
import dev.formwork.representers.internal.plain.members.DocumentShape;
import dev.formwork.representers.internal.plain.members.MapperSetup;
import dev.formwork.representers.internal.plain.members.ObjectDeclaration;
import dev.formwork.representers.internal.plain.members.ObjectShape;
import dev.formwork.representers.internal.plain.members.ScalarShape;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import dev.formwork.twins.internal.properties.Types;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * How values of one type map to and from plain JSON, HAL, XML, YAML and CSV. Only what is declared
 * is rendered or parsed. Immutable and thread-safe.
 *
 * @param <T> the type of the values
 */
public final class Representer<T> {
  final DocumentShape shape;
  final MapperSetup setup;
  private final List<OfferedFormat> offers;

  Representer(DocumentShape shape, MapperSetup setup) {
    this(shape, setup, List.of());
  }

  private Representer(DocumentShape shape, MapperSetup setup, List<OfferedFormat> offers) {
    this.shape = shape;
    this.setup = setup;
    this.offers = offers;
  }

  /** Starts the representer of a class. */
  public static <T> RepresenterBuilder<T> builder(Class<T> type) {
    return start(type);
  }

  /** Starts the representer of a generic class, such as a twin or a map. */
  public static <T> RepresenterBuilder<T> builder(TypeReference<T> type) {
    return start(type.getType());
  }

  /** Starts a representer that picks one of several for each value. */
  public static <T> Choices<T> oneOf(Class<T> type) {
    return new Choices<>(type);
  }

  /** Returns the representer of values that the mapper converts, such as strings or dates. */
  public static <T> Representer<T> value(Class<T> type) {
    return new Representer<>(new ScalarShape(type), MapperSetup.withDefaults());
  }

  /** Refers to a representer that is not built yet, so that one can contain itself. */
  public static <T> Representer<T> deferred(Supplier<Representer<T>> representer) {
    requireNonNull(representer, "representer");
    return new Representer<>(
        new DocumentShape.Lazy(() -> representer.get().shape), MapperSetup.withDefaults());
  }

  /** Starts a variant, in which a member that is declared again replaces the one here. */
  public RepresenterBuilder<T> toBuilder() {
    return derive(fields().type, fields().definition.copy());
  }

  /** Starts the representer of a subclass, with all that is declared here. */
  public <S extends T> RepresenterBuilder<S> subtype(Class<S> type) {
    ObjectDeclaration definition = fields().definition.copy();
    definition.factory = null;
    definition.genericType = type;
    return derive(type, definition);
  }

  /** Returns the representer of a list of these values. */
  public Representer<List<T>> list() {
    return new Representer<>(new DocumentShape.Items(shape, List.class), setup, builtInOffers());
  }

  /** Returns the representer of a map from text to these values. */
  public Representer<Map<String, T>> map() {
    return new Representer<>(new DocumentShape.Entries(shape, Map.class), setup, builtInOffers());
  }

  /** Returns a copy with an envelope that is named after the class, in snake case. */
  public Representer<T> wrapped() {
    return wrapped(shape.bare()::name);
  }

  /** Returns a copy with an envelope; in XML it names the element. Parsing requires it. */
  public Representer<T> wrapped(String name) {
    requireNonNull(name, "name");
    return wrapped(context -> name);
  }

  /** Returns a copy with an envelope whose name is computed from the context. */
  public Representer<T> wrapped(Function<Context, String> name) {
    return new Representer<>(
        new DocumentShape.Wrapped(requireNonNull(name, "name"), unwrapped().shape), setup, offers);
  }

  /** Returns a copy without an envelope. */
  public Representer<T> unwrapped() {
    return shape instanceof DocumentShape.Wrapped wrapped
        ? new Representer<>(wrapped.inner(), setup, offers)
        : this;
  }

  /** Returns a copy whose documents' values, its children's too, this mapper converts. */
  public Representer<T> withMapper(JsonMapper mapper) {
    return new Representer<>(shape, new MapperSetup(mapper, setup.limits()), offers);
  }

  /** Returns a copy that parses within other limits than {@link Limits#defaults()}. */
  public Representer<T> withLimits(Limits limits) {
    return new Representer<>(shape, new MapperSetup(setup.mapper(), limits), offers);
  }

  /**
   * Returns a copy that also offers these formats, for a controller or a route to choose from by
   * {@code Accept}. The first on offer is for clients who take any.
   *
   * @throws IllegalStateException naming the artifact, if a format's module is missing
   */
  public Representer<T> offering(Format... formats) {
    Representer<T> more = this;
    for (Format format : formats) {
      more = more.with(OfferedFormat.of(format));
    }
    return more;
  }

  /**
   * Returns a copy that also offers a format of the application's own, which is only rendered. The
   * writer gets the JSON document and its context. It is not carried over to a list or a map.
   *
   * @param mediaType such as {@code application/pdf}; it replaces an earlier offer of that type,
   *     unless they differ in a parameter other than the charset, such as a version
   */
  public Representer<T> offering(String mediaType, BiFunction<JsonNode, Context, byte[]> writer) {
    return with(new OfferedFormat(mediaType, Format.JSON, requireNonNull(writer, "writer")));
  }

  /** Returns the media types on offer, in order. */
  public List<String> offered() {
    return offers.stream().map(OfferedFormat::mediaType).toList();
  }

  /** Starts to render a value. */
  public Representation render(T value) {
    return new Representation(shape, setup, offers, requireNonNull(value, "value"));
  }

  /** Starts to render a list of any length, once, without keeping it. It closes the stream. */
  public Representation renderAll(Stream<? extends T> values) {
    return new Representation(
        list().shape, setup, builtInOffers(), requireNonNull(values, "values"));
  }

  /** Starts to parse text. */
  public Parsing<T> parse(String document) {
    return new Parsing<>(this, requireNonNull(document, "document"));
  }

  /** Starts to parse bytes in UTF-8, UTF-16 or UTF-32, or in the encoding that XML declares. */
  public Parsing<T> parse(byte[] document) {
    return new Parsing<>(this, requireNonNull(document, "document"));
  }

  /** Starts to parse a stream, which is read no further than the limit and left open. */
  public Parsing<T> parse(InputStream document) {
    return parse(CheckedBody.drain(document, setup.limits()));
  }

  /** Starts to parse a tree, to which no limit applies. */
  public Parsing<T> parse(JsonNode document) {
    return new Parsing<>(this, requireNonNull(document, "document"));
  }

  /** Starts to parse maps, lists and scalars, to which no limit applies. */
  public Parsing<T> parse(Map<String, ?> document) {
    return parse(setup.mapper().<JsonNode>valueToTree(document));
  }

  /**
   * Starts to parse another object, such as a DTO, as if it were a document: each member is taken
   * from the source's property of its name. A value of the member's type is passed on as it is, and
   * the mapper converts any other. No limit applies.
   */
  public Parsing<T> parseObject(Object source) {
    return new Parsing<>(this, new Parsing.SourceObject(requireNonNull(source, "source")));
  }

  ObjectShape fields() {
    if (shape.bare() instanceof ObjectShape fields) {
      return fields;
    }
    throw new IllegalStateException("Only the representer of an object has members to inherit.");
  }

  private Representer<T> with(OfferedFormat offer) {
    Stream<OfferedFormat> others = offers.stream().filter(other -> !other.is(offer.mediaType()));
    return new Representer<>(shape, setup, Stream.concat(others, Stream.of(offer)).toList());
  }

  private List<OfferedFormat> builtInOffers() {
    return offers.stream().filter(offer -> offer.writer() == null).toList();
  }

  private static <T> RepresenterBuilder<T> start(Type type) {
    var definition = new ObjectDeclaration();
    definition.genericType = requireNonNull(type, "type");
    return new RepresenterBuilder<>(
        Types.raw(type),
        definition,
        fields -> new Representer<>(fields, MapperSetup.withDefaults()));
  }

  private <S> RepresenterBuilder<S> derive(Class<?> type, ObjectDeclaration definition) {
    return new RepresenterBuilder<>(
        type,
        definition,
        fields ->
            new Representer<>(
                shape instanceof DocumentShape.Wrapped wrapped
                    ? new DocumentShape.Wrapped(wrapped.name(), fields)
                    : fields,
                setup,
                offers));
  }
}
