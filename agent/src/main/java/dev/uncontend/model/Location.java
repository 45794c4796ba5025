package dev.uncontend.model;

import org.jspecify.annotations.Nullable;

/** A line of code. */
public final class Location {
  /** The binary name. */
  public final String className;

  public final String method;

  /** The source file, or empty if the class does not record it. */
  public final String file;

  /** 0 if the class has no line numbers. */
  public final int line;

  /** The jar or module that holds the class, with its version; empty if unknown. */
  public final String jar;

  public Location(String className, String method, String file, int line, String jar) {
    this.className = className;
    this.method = method;
    this.file = file;
    this.line = line;
    this.jar = jar;
  }

  /** The form a stack trace uses, which IDEs turn into a link. */
  @Override
  public String toString() {
    String source = file.isEmpty() ? "Unknown Source" : file;
    return className + "." + method + "(" + source + (line > 0 ? ":" + line : "") + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location
        && toString().equals(other.toString())
        && jar.equals(((Location) other).jar);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * className.hashCode() + method.hashCode()) + line;
  }
}
