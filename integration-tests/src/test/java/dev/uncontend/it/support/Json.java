package dev.uncontend.it.support;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/** A JSON object. A key that is missing or of another type fails the test, and never reads as 0. */
public record Json(JsonNode node) {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  public static Json read(Path file) {
    try {
      return new Json(MAPPER.readTree(file.toFile()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean has(String key) {
    return node.hasNonNull(key);
  }

  public long count(String key) {
    return get(key, JsonNode::isIntegralNumber).longValue();
  }

  public double number(String key) {
    return get(key, JsonNode::isNumber).doubleValue();
  }

  public boolean flag(String key) {
    return get(key, JsonNode::isBoolean).booleanValue();
  }

  public String text(String key) {
    return get(key, JsonNode::isTextual).textValue();
  }

  public Json object(String key) {
    return new Json(get(key, JsonNode::isObject));
  }

  public List<Json> objects(String key) {
    return get(key, JsonNode::isArray).valueStream().map(Json::new).toList();
  }

  public List<String> texts(String key) {
    return get(key, JsonNode::isArray).valueStream().map(JsonNode::textValue).toList();
  }

  private JsonNode get(String key, Predicate<JsonNode> hasType) {
    JsonNode value = node.path(key);
    if (!hasType.test(value)) {
      throw new AssertionError("\"" + key + "\" is missing or of the wrong type in " + node);
    }
    return value;
  }

  @Override
  public String toString() {
    return node.toString();
  }
}
