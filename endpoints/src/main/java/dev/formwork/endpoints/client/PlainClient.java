package dev.formwork.endpoints.client;

import static java.util.Objects.requireNonNull;

import dev.formwork.representers.Format;
import dev.formwork.representers.Representer;
import java.net.http.HttpResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fetches and sends values through a plain representer. A URL may be relative to the client's base.
 * A write sends the value without its links and reads any reply into it; a record is made anew.
 * Immutable and thread-safe.
 *
 * @param <T> the type of the values
 */
public final class PlainClient<T> {
  private final Client client;
  private final Representer<T> representer;
  private final Format format;
  private final String mediaType;

  PlainClient(Client client, Representer<T> representer, Format format, String mediaType) {
    this.client = client;
    this.representer = representer;
    this.format = format;
    this.mediaType = mediaType;
  }

  /** Returns a copy that sends and accepts another media type than the format's own. */
  public PlainClient<T> withMediaType(String mediaType) {
    return new PlainClient<>(client, representer, format, requireNonNull(mediaType, "mediaType"));
  }

  /** Fetches a new value. */
  public T get(String url) {
    return representer.parse(send("GET", url, null)).as(format).create();
  }

  /** Fetches into a value. */
  public T get(String url, T target) {
    return into(target, send("GET", url, null));
  }

  /** Sends a value with POST. */
  public T post(String url, T value) {
    return write("POST", url, value);
  }

  /** Sends a value with PUT. */
  public T put(String url, T value) {
    return write("PUT", url, value);
  }

  /** Sends a value with PATCH. */
  public T patch(String url, T value) {
    return write("PATCH", url, value);
  }

  /** Deletes, and ignores any reply. */
  public void delete(String url) {
    send("DELETE", url, null);
  }

  private T write(String method, String url, T value) {
    return into(
        value, send(method, url, representer.render(value).as(format).withoutLinks().toBytes()));
  }

  private T into(T target, byte[] reply) {
    return Client.isEmpty(reply) ? target : representer.parse(reply).as(format).into(target);
  }

  private byte[] send(String method, String url, byte @Nullable [] body) {
    HttpResponse<byte[]> response = client.send(method, client.resolve(url), mediaType, body);
    if (response.statusCode() / 100 != 2) {
      throw new ResponseException(response, List.of());
    }
    return response.body();
  }
}
