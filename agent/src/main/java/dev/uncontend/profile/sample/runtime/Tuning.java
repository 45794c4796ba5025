package dev.uncontend.profile.sample.runtime;

/** Every constant that tunes the sampler. Its classes keep only the sizes of their tables. */
public final class Tuning {
  /** The mean time from one sampling window to the next. */
  public static final long WINDOW_GAP_NANOS = 12_500_000;

  /** The part of a window whose operations are counted. A probe lasts no longer. */
  public static final long WINDOW_NANOS = 200_000;

  /** How long a thread needs to regain its pace after it has lost its core or walked its stack. */
  static final long RECOVERY_NANOS = 50_000;

  /** The window stays open for this long at the start, so that a short program is seen in full. */
  public static final long INITIAL_WINDOW_NANOS = 300_000_000;

  /** A runnable thread gets a core within this time. A longer silence is a pause of some kind. */
  public static final long LONGEST_TIME_SLICE_NANOS = 60_000_000;

  /**
   * A thread that writes a word more slowly does not count as sharing it. While the whole program
   * writes more slowly, the window stays open.
   */
  public static final double BUSY_WRITES_PER_SECOND = 10_000;

  /** The time that a busy thread aims to leave between two ticks. */
  static final long TICK_GAP_NANOS = 20_000;

  /** The minimum time between two probes of one word, except for those that come with a stack. */
  static final long PROBE_GAP_NANOS = 6_000_000;

  /** The most operations that a probe logs. */
  static final int PROBE_LENGTH = 64;

  /** One stack in this many is followed by a timed probe in place of an ordinary one. */
  static final int STACKS_PER_TIMED_PROBE = 4;

  /**
   * A word with fewer operations than this since its last probe shares one probe with all such
   * words.
   */
  static final int BUSY_OPERATIONS_PER_PROBE = 1000;

  /**
   * A word's first operations, up to this many, often come from other sites than the later ones.
   */
  static final int WARM_UP_OPERATIONS = 1000;

  /**
   * The minimum lost time that a stack stands for, and also the minimum mean time between stacks.
   */
  public static final long LOSS_PER_STACK_NANOS = 12_500_000;

  /** The mean time between two stacks that only list a field which loses nothing. */
  public static final long LISTING_GAP_NANOS = 333_000_000;

  /** While stacks are this far ahead of their mean rate, each must stand for twice as much. */
  static final long LEAD_PER_DOUBLING_NANOS = 700_000_000;

  /** A word's next stack may wait until its count has grown by this multiple since the last one. */
  static final int MAX_GROWTH_BETWEEN_STACKS = 3;

  /** A stack is charged once more for each this many frames, since deep walks cost more. */
  static final int FRAMES_PER_STACK = 100;

  /** A word is shared only if each of two threads writes it at least this many times. */
  public static final int SHARED_WRITES = 1000;

  /** The writes that make a word shared must fall within this time. */
  static final long SHARING_PERIOD_NANOS = 2_000_000_000;

  /** The standard errors that give a 99.9% lower confidence bound on a thread's rate of writes. */
  static final double SHARING_STANDARD_ERRORS = 3.09;

  private Tuning() {}
}
