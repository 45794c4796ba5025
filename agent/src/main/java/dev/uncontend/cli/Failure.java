package dev.uncontend.cli;

/** Ends a command with one line on stderr and an exit code. */
public final class Failure extends RuntimeException {
  /** The exit code of a failed check or action. */
  public static final int FAILED = 1;

  /** The exit code of bad usage or unreadable input. */
  public static final int BAD_INPUT = 2;

  private static final long serialVersionUID = 1;

  final int exitCode;

  private Failure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  public static Failure ofAction(String message) {
    return new Failure(FAILED, message);
  }

  public static Failure ofInput(String message) {
    return new Failure(BAD_INPUT, message);
  }
}
