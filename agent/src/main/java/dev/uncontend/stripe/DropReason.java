package dev.uncontend.stripe;

import dev.uncontend.model.Obstacle.Kind;

/** Why a counter lost its stripes. */
enum DropReason {
  READS("reads dominated", Kind.READ_TOO_OFTEN),
  LARGE_DELTAS("deltas too large", Kind.DELTAS_TOO_LARGE),
  CONTENTION_ENDED("contention ended", Kind.NONE),
  IDLE("idle", Kind.NONE),
  EVICTED("evicted at the cap", Kind.NONE),
  WITHDRAWN("no longer approved", Kind.NONE),
  UNSAFE("no longer safe", Kind.NONE);

  /** The key under {@code drops} in a report. */
  final String key;

  /**
   * If the stripes cost more than they saved, the obstacle to report during the back-off. Otherwise
   * it is {@code NONE}.
   */
  final Kind obstacle;

  DropReason(String key, Kind obstacle) {
    this.key = key;
    this.obstacle = obstacle;
  }
}
