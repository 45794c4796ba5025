package dev.uncontend.report.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses one JSON object into maps, lists, strings, booleans and decimals, within fixed limits. */
final class JsonTree {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_VALUES = 5_000_000;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();

  private final JsonParser parser;
  private int values;

  private JsonTree(JsonParser parser) {
    this.parser = parser;
  }

  static JsonObject parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      JsonTree tree = new JsonTree(parser);
      parser.nextToken();
      Map<String, @Nullable Object> root = tree.object(1);
      if (!text.substring((int) parser.currentLocation().getCharOffset()).isBlank()) {
        throw new UnreadableReportException(
            "more text follows the report, which ends on line "
                + parser.currentLocation().getLineNr());
      }
      return new JsonObject("", root);
    } catch (StreamConstraintsException e) {
      throw new UnreadableReportException("a number, key or string in it is too long");
    } catch (JsonProcessingException e) {
      throw new UnreadableReportException(syntaxError(e, text));
    } catch (IOException e) {
      throw new IllegalStateException("reading a string cannot fail", e);
    }
  }

  private static String syntaxError(JsonProcessingException error, String text) {
    JsonLocation at = error.getLocation();
    if (error.getOriginalMessage().contains("end-of-input") || !text.strip().endsWith("}")) {
      return "it is cut off before the end of the report";
    }
    return "it is not valid JSON"
        + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr());
  }

  private @Nullable Object value(int depth) throws IOException {
    values++;
    if (values > MAX_VALUES) {
      throw new UnreadableReportException("it holds more than the limit of 5 million values");
    }
    JsonToken token = parser.currentToken();
    if (token.isStructStart()) {
      if (depth == MAX_DEPTH) {
        throw new UnreadableReportException(
            "it is nested deeper than the limit of " + MAX_DEPTH + " levels");
      }
      return token == JsonToken.START_OBJECT ? object(depth + 1) : array(depth + 1);
    }
    if (token.isNumeric()) {
      return number();
    }
    if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getText();
  }

  private Object number() throws IOException {
    try {
      return parser.getDecimalValue();
    } catch (NumberFormatException e) {
      throw new UnreadableReportException(
          "the number on line " + parser.currentLocation().getLineNr() + " is out of range");
    }
  }

  private Map<String, @Nullable Object> object(int depth) throws IOException {
    Map<String, @Nullable Object> members = new HashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      if (members.containsKey(key)) {
        throw new UnreadableReportException(
            "the key '" + key + "' is repeated on line " + parser.currentLocation().getLineNr());
      }
      parser.nextToken();
      members.put(key, value(depth));
    }
    return members;
  }

  private List<@Nullable Object> array(int depth) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(depth));
    }
    return items;
  }
}
