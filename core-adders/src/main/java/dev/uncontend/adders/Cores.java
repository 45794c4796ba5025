package dev.uncontend.adders;

/** The core count that the public constructors size their tables by. */
final class Cores {
  /** Asked once, because in a container the question reads files. */
  static final int AVAILABLE = Runtime.getRuntime().availableProcessors();

  private Cores() {}
}
