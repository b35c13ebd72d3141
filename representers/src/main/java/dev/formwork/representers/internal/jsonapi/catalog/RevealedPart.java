package dev.formwork.representers.internal.jsonapi.catalog;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityReference;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonView;
import dev.formwork.twins.internal.properties.Accessor;
import dev.formwork.twins.internal.properties.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.bean.BeanSerializerBase;

/**
 * A property inside an attribute that documents show as it is.
 *
 * @param path its dotted names in Java
 * @param name its dotted names in documents
 */
public record RevealedPart(String path, String name) {
  /** An attribute's getter that shows only some properties of an object. */
  public interface Selection {
    /** Returns those properties; null if the mapper writes the object whole. */
    @Nullable List<Member> members();
  }

  /**
   * A property that is written.
   *
   * @param annotations say how
   * @param selection says what of it, unless the mapper does
   */
  public record Member(
      String property,
      String name,
      @Nullable AnnotatedMember annotations,
      @Nullable Selection selection) {}

  /** Returns a model's property and those within it, at any depth, but not inside a container. */
  static List<RevealedPart> of(Class<?> model, Member member, ObjectMapper mapper) {
    return within(List.of(model), member, mapper._serializationContext()).toList();
  }

  private static Stream<RevealedPart> within(
      List<Class<?>> holders, Member member, SerializationContext values) {
    Accessor property =
        Accessor.find(holders.get(holders.size() - 1), member.property()).orElse(null);
    if (property == null || mayBeMasked(member.annotations())) {
      return Stream.empty();
    }
    Class<?> type = Types.raw(property.valueType());
    if (holders.contains(type)) {
      return Stream.empty();
    }
    List<Class<?>> passed = Stream.concat(holders.stream(), Stream.of(type)).toList();
    List<Member> members =
        Optional.ofNullable(member.selection())
            .map(Selection::members)
            .orElseGet(() -> written(type, values));
    return Stream.concat(
        Stream.of(new RevealedPart(member.property(), member.name())),
        members.stream()
            .flatMap(inner -> within(passed, inner, values))
            .map(
                part ->
                    new RevealedPart(
                        member.property() + "." + part.path(), member.name() + "." + part.name())));
  }

  // The serializer knows what annotations do not, such as what a module has removed or replaced.
  private static List<Member> written(Class<?> type, SerializationContext values) {
    List<Member> members = new ArrayList<>();
    if (values.findValueSerializer(type) instanceof BeanSerializerBase bean
        && !bean.usesObjectId()
        && !values.introspectClassAnnotations(type).hasAnnotation(JsonFilter.class)) {
      bean.properties()
          .forEachRemaining(
              each -> {
                if (each instanceof BeanPropertyWriter writer && isOrdinary(writer, values)) {
                  Accessor.names(type).stream()
                      .flatMap(name -> Accessor.find(type, name).stream())
                      .filter(property -> reads(writer, property))
                      .forEach(
                          property ->
                              members.add(
                                  new Member(
                                      property.name(),
                                      writer.getName(),
                                      writer.getMember(),
                                      null)));
                }
              });
    }
    return members;
  }

  private static boolean isOrdinary(BeanPropertyWriter writer, SerializationContext values) {
    return writer.getClass() == BeanPropertyWriter.class
        && (!writer.hasSerializer()
            || writer.getSerializer().getClass()
                == values.findValueSerializer(writer.getType()).getClass());
  }

  private static boolean reads(BeanPropertyWriter writer, Accessor property) {
    Object source = writer.getMember().getMember();
    return source.equals(property.getterMethod()) || source.equals(property.field());
  }

  private static boolean mayBeMasked(@Nullable AnnotatedMember member) {
    return member != null
        && Stream.of(
                JsonSerialize.class,
                JsonFormat.class,
                JsonView.class,
                JsonFilter.class,
                JsonIgnoreProperties.class,
                JsonIncludeProperties.class,
                JsonIdentityReference.class)
            .anyMatch(member::hasAnnotation);
  }
}
