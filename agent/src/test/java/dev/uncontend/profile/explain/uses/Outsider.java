package dev.uncontend.profile.explain.uses;

/** Uses a field of a class that is not in its nest. */
final class Outsider extends UseFinderTest.Stats {
  Outsider() {
    super(null);
  }

  void close() {
    open.set(0);
  }
}
