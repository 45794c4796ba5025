package dev.uncontend.report.read;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to a parsed object. A key that is absent or null reads as zero, false or empty,
 * unless {@link #require} names it. A value of the wrong kind is refused with its path.
 */
final class JsonObject {
  private static final double LARGEST_AMOUNT = 1e15;
  private static final String LIST_OF_STRINGS = "java.util.List<java.lang.String>";

  private final String path;
  private final Map<?, ?> members;

  JsonObject(String path, Map<?, ?> members) {
    this.path = path;
    this.members = members;
  }

  /**
   * Sets each public, non-final field of the target that is a boolean, a number, a string or a list
   * of strings from the key of the same name. A field whose key is absent keeps its value.
   *
   * @param signedKeys the keys whose whole numbers may be negative
   */
  <T> T fill(T target, String... signedKeys) {
    for (Field field : target.getClass().getFields()) {
      String key = field.getName();
      if (!has(key) || Modifier.isFinal(field.getModifiers())) {
        continue;
      }
      Class<?> type = field.getType();
      try {
        if (type == boolean.class) {
          field.set(target, flag(key));
        } else if (type == long.class) {
          field.set(target, List.of(signedKeys).contains(key) ? whole(key) : count(key));
        } else if (type == double.class) {
          field.set(target, amount(key));
        } else if (type == String.class) {
          field.set(target, text(key));
        } else if (field.getGenericType().getTypeName().equals(LIST_OF_STRINGS)) {
          field.set(target, texts(key));
        }
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("a public field cannot be set", e);
      }
    }
    return target;
  }

  /** The constant whose spelling is this key's text, if there is one. */
  <E> Optional<E> choice(String key, E[] constants, Function<E, String> spelling) {
    return Stream.of(constants).filter(each -> spelling.apply(each).equals(text(key))).findAny();
  }

  boolean has(String key) {
    return members.get(key) != null;
  }

  List<String> keys() {
    return members.keySet().stream().map(String::valueOf).collect(Collectors.toList());
  }

  void require(String... keys) {
    for (String key : keys) {
      if (!has(key)) {
        throw refuse(key, "is missing");
      }
    }
  }

  String text(String key) {
    return has(key) ? as(String.class, "a string", key, members.get(key)) : "";
  }

  boolean flag(String key) {
    return has(key) && as(Boolean.class, "true or false", key, members.get(key));
  }

  /** A number that may have a fraction and is not negative. */
  double amount(String key) {
    double amount = decimal(key).doubleValue();
    if (amount < 0 || amount > LARGEST_AMOUNT) {
      throw refuse(key, amount < 0 ? "must not be negative" : "is too large");
    }
    return amount;
  }

  /** Also accepts {@code 2.4e9}, which tools that hold every number in a double may write. */
  long whole(String key) {
    try {
      return decimal(key).longValueExact();
    } catch (ArithmeticException e) {
      throw refuse(key, "must be a whole number that fits 64 bits");
    }
  }

  long count(String key) {
    long count = whole(key);
    if (count < 0) {
      throw refuse(key, "must not be negative");
    }
    return count;
  }

  int smallCount(String key) {
    long count = count(key);
    if (count > Integer.MAX_VALUE) {
      throw refuse(key, "is too large");
    }
    return (int) count;
  }

  JsonObject object(String key) {
    return child(key, has(key) ? members.get(key) : Map.of());
  }

  <T> List<T> objects(String key, Function<JsonObject, T> mapper) {
    List<T> objects = new ArrayList<>();
    for (Object item : list(key)) {
      objects.add(mapper.apply(child(key + "[" + objects.size() + "]", item)));
    }
    return objects;
  }

  List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Object item : list(key)) {
      texts.add(as(String.class, "a list of strings", key, item));
    }
    return texts;
  }

  UnreadableReportException refuse(String key, String fault) {
    return new UnreadableReportException("'" + path + key + "' " + fault);
  }

  UnreadableReportException refuseValue(String key, String expected) {
    return refuse(key, "is '" + text(key) + "', which is not " + expected);
  }

  private JsonObject child(String key, @Nullable Object value) {
    return new JsonObject(path + key + ".", as(Map.class, "an object", key, value));
  }

  private BigDecimal decimal(String key) {
    return has(key) ? as(BigDecimal.class, "a number", key, members.get(key)) : BigDecimal.ZERO;
  }

  private List<?> list(String key) {
    return has(key) ? as(List.class, "a list", key, members.get(key)) : List.of();
  }

  private <T> T as(Class<T> type, String kind, String key, @Nullable Object value) {
    if (value == null || !type.isInstance(value)) {
      throw refuse(key, "must be " + kind);
    }
    return type.cast(value);
  }
}
