package com.example.shop;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A visit, whose cart is made by whichever of its requests comes first. */
final class Session {
  private static final int MAX_SESSIONS = 1_000_000;
  private static final AtomicReferenceFieldUpdater<Session, Cart> CART =
      AtomicReferenceFieldUpdater.newUpdater(Session.class, Cart.class, "cart");

  private volatile @Nullable Cart cart;

  private static final class Cart {}

  /** Returns whether this call made the cart. */
  boolean open() {
    return cart == null && CART.compareAndSet(this, null, new Cart());
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    int count = (int) Math.min(requests, MAX_SESSIONS);
    Session[] sessions = Stream.generate(Session::new).limit(count).toArray(Session[]::new);
    // Every worker gets one request of every session.
    int threads = workers.threads;
    long carts =
        workers.sum(
            (long) count * threads,
            request -> sessions[(int) ((request - 1) / threads)].open() ? 1 : 0);
    return Totals.check("carts", count, carts);
  }
}
