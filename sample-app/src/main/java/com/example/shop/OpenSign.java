package com.example.shop;

import java.util.concurrent.atomic.AtomicBoolean;

/** A flag that every request sets, and that is nearly always set already. */
final class OpenSign {
  private final AtomicBoolean busy = new AtomicBoolean();

  void touch() {
    busy.set(true);
  }

  static String run(Workers workers, long requests) throws InterruptedException {
    OpenSign sign = new OpenSign();
    workers.serve(requests, request -> sign.touch());
    return Totals.check("busy shop", 1, sign.busy.get() ? 1 : 0);
  }
}
