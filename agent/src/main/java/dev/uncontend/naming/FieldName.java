package dev.uncontend.naming;

/** The name of a hotspot. */
public final class FieldName {
  public final String name;

  /** False if no field was found, and the name is that of the call site. */
  public final boolean resolved;

  public final String jar;

  public FieldName(String name, boolean resolved, String jar) {
    this.name = name;
    this.resolved = resolved;
    this.jar = jar;
  }
}
