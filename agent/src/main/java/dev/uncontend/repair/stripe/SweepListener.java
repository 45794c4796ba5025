package dev.uncontend.repair.stripe;

import java.util.List;

/** Another repair's part in each sweep. Both calls are made holding the sweeper's monitor. */
public interface SweepListener {
  void beforeSweep(List<SweptCounter> counters, long now);

  /** Each counter now has the figures of this round. */
  void afterSweep(List<SweptCounter> counters, long now);
}
