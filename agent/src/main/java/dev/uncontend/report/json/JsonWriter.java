package dev.uncontend.report.json;

import dev.uncontend.report.common.Printable;
import java.util.List;

/**
 * Writes indented JSON. It exists because no JSON library may load in the application's JVM. An
 * object opened by {@link #row} stays on one line, with all that it holds.
 */
final class JsonWriter {
  private final StringBuilder out = new StringBuilder();
  private final StringBuilder closers = new StringBuilder();
  private int rowDepth = Integer.MAX_VALUE;
  private boolean first = true;
  private boolean afterKey;

  JsonWriter key(String key) {
    separate();
    string(key);
    out.append(": ");
    afterKey = true;
    return this;
  }

  JsonWriter object() {
    return open('{', '}');
  }

  JsonWriter row() {
    return object().onOneLine();
  }

  JsonWriter array() {
    return open('[', ']');
  }

  /** Closes the innermost object or array. */
  JsonWriter end() {
    int depth = closers.length();
    if (!first && depth < rowDepth) {
      newLine(depth - 1);
    }
    if (depth == rowDepth) {
      rowDepth = Integer.MAX_VALUE;
    }
    out.append(closers.charAt(depth - 1));
    closers.setLength(depth - 1);
    first = false;
    return this;
  }

  JsonWriter put(String key, String value) {
    key(key).separate();
    string(value);
    return this;
  }

  JsonWriter put(String key, long value) {
    return literal(key, Long.toString(value));
  }

  /** JSON has no infinity or NaN, so those become 0. */
  JsonWriter put(String key, double value) {
    return literal(key, Double.toString(Double.isFinite(value) ? value : 0));
  }

  JsonWriter put(String key, boolean value) {
    return literal(key, Boolean.toString(value));
  }

  /** Writes a list of strings or of finite numbers. */
  JsonWriter put(String key, List<?> values) {
    key(key).array().onOneLine();
    for (Object value : values) {
      separate();
      if (value instanceof String) {
        string((String) value);
      } else {
        out.append(value);
      }
    }
    return end();
  }

  @Override
  public String toString() {
    return out + "\n";
  }

  private JsonWriter onOneLine() {
    rowDepth = Math.min(rowDepth, closers.length());
    return this;
  }

  private JsonWriter literal(String key, String value) {
    key(key).separate();
    out.append(value);
    return this;
  }

  private JsonWriter open(char opener, char closer) {
    separate();
    out.append(opener);
    closers.append(closer);
    first = true;
    return this;
  }

  private void separate() {
    int depth = closers.length();
    if (!afterKey && depth > 0) {
      out.append(first ? "" : depth < rowDepth ? "," : ", ");
      if (depth < rowDepth) {
        newLine(depth);
      }
    }
    afterKey = false;
    first = false;
  }

  private void newLine(int depth) {
    out.append('\n').append("  ".repeat(depth));
  }

  private void string(String text) {
    out.append('"');
    int plainFrom = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\\') {
        out.append(text, plainFrom, at).append('\\');
        plainFrom = at;
      } else if (Printable.isControl(c)) {
        Printable.escape(out.append(text, plainFrom, at), c);
        plainFrom = at + 1;
      }
    }
    out.append(text.substring(plainFrom)).append('"');
  }
}
