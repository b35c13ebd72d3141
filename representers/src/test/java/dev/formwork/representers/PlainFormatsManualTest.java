package dev.formwork.representers;

import static dev.formwork.representers.Music.ALBUMS;
import static dev.formwork.representers.Music.albums;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.formwork.representers.Music.Album;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The samples in docs/plain-formats.md. */
class PlainFormatsManualTest {
  private final Album album = Music.album();

  @Test
  void lists() {
    Representer<Album> albums = ALBUMS;
    List<Album> page = List.of(album);
    var out = new ByteArrayOutputStream();

    albums
        .list()
        .wrapped("albums")
        .render(page)
        .as(Format.HAL)
        .link("next", Link.to("/albums?page=2"))
        .writeTo(out);
    albums.renderAll(page.stream()).as(Format.CSV).except("songs").writeTo(out);

    assertThat(out.toString(UTF_8))
        .startsWith("{\"_embedded\":{\"albums\":[")
        .endsWith("title,artist.name,artist.city\r\nBlue,Jo,\r\n");
  }

  sealed interface Shape {}

  record Circle(int radius) implements Shape {}

  record Square(int side) implements Shape {}

  @Test
  void subtypes() {
    Representer<Circle> circles =
        Representer.builder(Circle.class).property(Circle::radius).build();
    Representer<Square> squares = Representer.builder(Square.class).property(Square::side).build();

    Representer<Shape> shapes =
        Representer.oneOf(Shape.class)
            .option(circles, "type", "circle")
            .option(squares, (square, context) -> true, (fragment, context) -> fragment.has("side"))
            .build();

    assertThat(shapes.list().render(List.of(new Circle(1), new Square(2))).as(Format.CSV).toText())
        .isEqualTo("radius,type,side\r\n1,circle,\r\n,,2\r\n");
  }
}
