package dev.uncontend.repair;

/** Why a counter lost its stripes, or a word its skipping. */
public enum DropReason {
  READS("reads dominated"),
  CONTENTION_ENDED("contention ended"),
  IDLE("idle"),
  VALUES_CHANGED("values changed"),
  EVICTED("evicted at the cap"),
  WITHDRAWN("no longer approved"),
  UNSAFE("no longer safe");

  /** The key under {@code drops} in a report. */
  final String key;

  DropReason(String key) {
    this.key = key;
  }
}
