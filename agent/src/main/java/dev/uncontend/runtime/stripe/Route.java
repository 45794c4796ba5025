package dev.uncontend.runtime.stripe;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** Hops in a row. They are spelled out and not looped over, so that the JIT folds each one. */
public final class Route {
  public static final int MOST_HOPS = 8;

  @Stable private final Hop[] hops;

  public Route(Hop[] hops) {
    this.hops = hops;
  }

  /** What the last hop reaches, or null if one fails. */
  @ForceInline
  @Nullable Object follow(@Nullable Object receiver, @Nullable Object argument) {
    Object reached = hops[0].take(this, receiver, argument);
    reached = hops.length > 1 ? hops[1].take(reached, receiver, argument) : reached;
    reached = hops.length > 2 ? hops[2].take(reached, receiver, argument) : reached;
    reached = hops.length > 3 ? hops[3].take(reached, receiver, argument) : reached;
    reached = hops.length > 4 ? hops[4].take(reached, receiver, argument) : reached;
    reached = hops.length > 5 ? hops[5].take(reached, receiver, argument) : reached;
    reached = hops.length > 6 ? hops[6].take(reached, receiver, argument) : reached;
    return hops.length > 7 ? hops[7].take(reached, receiver, argument) : reached;
  }

  boolean isSameAs(Route fresh) {
    boolean same = hops.length == fresh.hops.length;
    for (int i = 0; same && i < hops.length; i++) {
      same = hops[i].isSameAs(fresh.hops[i]);
    }
    return same;
  }

  void setOn(boolean on) {
    for (Hop hop : hops) {
      hop.setOn(on);
    }
  }
}
