package dev.uncontend.model;

/** The way in which the program writes a word. */
public enum Access {
  ATOMIC("atomic"),
  UPDATER("updater"),
  VARHANDLE("varhandle"),
  UNSAFE("unsafe"),
  /** Through one of the JDK's locks or queues; see {@link Structure}. */
  SYNCHRONIZER("synchronizer"),
  VOLATILE("volatile"),
  /** Through {@code synchronized}. Its writes are not seen, only the threads that wait. */
  MONITOR("monitor");

  /** The spelling in reports. */
  public final String key;

  Access(String key) {
    this.key = key;
  }

  /** Whether the write goes through one of the classes of {@link AtomicType}. */
  public boolean isAtomicClass() {
    return this == ATOMIC || this == UPDATER;
  }
}
