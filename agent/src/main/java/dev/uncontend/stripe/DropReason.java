package dev.uncontend.stripe;

/** Why a counter lost its stripes. */
enum DropReason {
  READS("reads dominated"),
  CONTENTION_ENDED("contention ended"),
  IDLE("idle"),
  EVICTED("evicted at the cap"),
  UNSAFE("no longer safe");

  /** The key under {@code drops} in a report. */
  final String key;

  DropReason(String key) {
    this.key = key;
  }
}
