package dev.uncontend.report.read;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to a parsed object. A key that is absent or null reads as zero, false or empty,
 * unless {@link #require} names it. A value of the wrong kind is refused with its path.
 */
final class JsonObject {
  private static final double LARGEST_AMOUNT = 1e15;

  private final String path;
  private final Map<?, ?> members;

  JsonObject(String path, Map<?, ?> members) {
    this.path = path;
    this.members = members;
  }

  /** Turns one object of a list into a piece of the model. */
  interface Mapper<T> {
    T map(JsonObject json) throws UnreadableReportException;
  }

  boolean has(String key) {
    return members.get(key) != null;
  }

  List<String> keys() {
    return members.keySet().stream().map(String::valueOf).collect(Collectors.toList());
  }

  void require(String... keys) throws UnreadableReportException {
    for (String key : keys) {
      if (!has(key)) {
        throw refuse(key, "is missing");
      }
    }
  }

  String text(String key) throws UnreadableReportException {
    return has(key) ? as(String.class, "a string", key, members.get(key)) : "";
  }

  boolean flag(String key) throws UnreadableReportException {
    return has(key) && as(Boolean.class, "true or false", key, members.get(key));
  }

  /** A number that may have a fraction and is not negative. */
  double amount(String key) throws UnreadableReportException {
    double amount = decimal(key).doubleValue();
    if (amount < 0 || amount > LARGEST_AMOUNT) {
      throw refuse(key, amount < 0 ? "must not be negative" : "is too large");
    }
    return amount;
  }

  /** Takes {@code 2.4e9} too, as tools that hold every number in a double write it. */
  long whole(String key) throws UnreadableReportException {
    try {
      return decimal(key).longValueExact();
    } catch (ArithmeticException e) {
      throw refuse(key, "must be a whole number that fits 64 bits");
    }
  }

  long count(String key) throws UnreadableReportException {
    long count = whole(key);
    if (count < 0) {
      throw refuse(key, "must not be negative");
    }
    return count;
  }

  int smallCount(String key) throws UnreadableReportException {
    long count = count(key);
    if (count > Integer.MAX_VALUE) {
      throw refuse(key, "is too large");
    }
    return (int) count;
  }

  JsonObject object(String key) throws UnreadableReportException {
    return child(key, has(key) ? members.get(key) : Map.of());
  }

  <T> List<T> objects(String key, Mapper<T> mapper) throws UnreadableReportException {
    List<T> objects = new ArrayList<>();
    for (Object item : list(key)) {
      objects.add(mapper.map(child(key + "[" + objects.size() + "]", item)));
    }
    return objects;
  }

  List<String> texts(String key) throws UnreadableReportException {
    List<String> texts = new ArrayList<>();
    for (Object item : list(key)) {
      texts.add(as(String.class, "a list of strings", key, item));
    }
    return texts;
  }

  UnreadableReportException refuse(String key, String fault) {
    return new UnreadableReportException("'" + path + key + "' " + fault);
  }

  private JsonObject child(String key, @Nullable Object value) throws UnreadableReportException {
    return new JsonObject(path + key + ".", as(Map.class, "an object", key, value));
  }

  private BigDecimal decimal(String key) throws UnreadableReportException {
    return has(key) ? as(BigDecimal.class, "a number", key, members.get(key)) : BigDecimal.ZERO;
  }

  private List<?> list(String key) throws UnreadableReportException {
    return has(key) ? as(List.class, "a list", key, members.get(key)) : List.of();
  }

  private <T> T as(Class<T> type, String kind, String key, @Nullable Object value)
      throws UnreadableReportException {
    if (value == null || !type.isInstance(value)) {
      throw refuse(key, "must be " + kind);
    }
    return type.cast(value);
  }
}
