package dev.formwork.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.formwork.endpoints.Api;
import dev.formwork.forms.Params;
import dev.formwork.forms.Upload;
import dev.formwork.operations.finder.Search;
import dev.formwork.twins.common.Context;
import dev.formwork.twins.common.Limits;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.server.ResponseStatusException;

/** Gives a controller the request's {@link Context}, {@link Params} and {@link Search}. */
record Arguments(RequestContexts contexts, Api api) implements HandlerMethodArgumentResolver {
  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return Set.of(Context.class, Params.class, Search.class).contains(parameter.getParameterType());
  }

  @Override
  public Object resolveArgument(
      MethodParameter parameter,
      @Nullable ModelAndViewContainer container,
      NativeWebRequest web,
      @Nullable WebDataBinderFactory binders)
      throws IOException {
    HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    if (parameter.getParameterType() == Search.class) {
      Class<?> model = ResolvableType.forMethodParameter(parameter).getGeneric(0).toClass();
      return api.crud(model).finder().search(query(request));
    }
    return parameter.getParameterType() == Context.class
        ? contexts.of(request)
        : params(request, web.getNativeRequest(MultipartRequest.class));
  }

  private Params params(HttpServletRequest request, @Nullable MultipartRequest multipart)
      throws IOException {
    Limits limits = api.jsonApi().limits();
    if (multipart != null) {
      return Params.form(request.getParameterMap(), uploads(multipart), limits);
    } else if (request.getContentLengthLong() <= 0
        && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null) {
      return Params.form(query(request), limits);
    }
    MediaType type = contentType(request);
    if (type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)) {
      // Not from the body, which a filter that asked for a parameter has used up.
      return Params.form(request.getParameterMap(), Map.of(), limits);
    } else if (type.getSubtype().equals("json") || type.getSubtype().endsWith("+json")) {
      // One byte more than the limit is enough for the params to report it.
      int enough = (int) Math.min(limits.bodyBytes() + 1L, Integer.MAX_VALUE);
      return Params.json(request.getInputStream().readNBytes(enough), limits);
    }
    throw unsupported();
  }

  private static String query(HttpServletRequest request) {
    return requireNonNullElse(request.getQueryString(), "");
  }

  private static MediaType contentType(HttpServletRequest request) {
    try {
      return MediaType.parseMediaType(requireNonNullElse(request.getContentType(), ""));
    } catch (InvalidMediaTypeException missingOrInAnUnknownCharset) {
      throw unsupported();
    }
  }

  private static ResponseStatusException unsupported() {
    return new ResponseStatusException(
        HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send JSON or a form, in a known charset.");
  }

  private static Map<String, List<Upload>> uploads(MultipartRequest request) {
    Map<String, List<Upload>> uploads = new LinkedHashMap<>();
    request
        .getMultiFileMap()
        .forEach(
            (name, files) -> uploads.put(name, files.stream().map(Arguments::upload).toList()));
    return uploads;
  }

  private static Upload upload(MultipartFile file) {
    return new Upload(
        requireNonNullElse(file.getOriginalFilename(), ""),
        requireNonNullElse(file.getContentType(), MediaType.APPLICATION_OCTET_STREAM_VALUE),
        file.getSize(),
        file::getInputStream);
  }
}
