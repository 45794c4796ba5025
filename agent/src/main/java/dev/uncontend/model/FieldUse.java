package dev.uncontend.model;

/** One place in the code that reads or writes a field, or lets its atomic escape. */
public final class FieldUse {
  /** The operation of a place that hands the atomic to other code, or takes it from there. */
  public static final String ESCAPES = "escapes";

  /** The operation of a place that makes the atomic with a value other than zero. */
  public static final String STARTS = "<init>";

  public final Location location;

  /** The name of the atomic's or the lock's method, or {@link #ESCAPES}. */
  public final String operation;

  /**
   * What the method is called on, as source would spell it: the field, its updater, or {@code
   * counts[i]}.
   */
  public final String receiver;

  /** Whether the code may use what the method returns. */
  public final boolean resultUsed;

  /**
   * The value of a set or a swap, or both values of a compare-and-set, as source would spell them.
   * It is empty unless they are known to be constants.
   */
  public final String constants;

  public FieldUse(Location location, String operation, String receiver, boolean resultUsed) {
    this(location, operation, receiver, resultUsed, "");
  }

  public FieldUse(
      Location location, String operation, String receiver, boolean resultUsed, String constants) {
    this.location = location;
    this.operation = operation;
    this.receiver = receiver;
    this.resultUsed = resultUsed;
    this.constants = constants;
  }
}
