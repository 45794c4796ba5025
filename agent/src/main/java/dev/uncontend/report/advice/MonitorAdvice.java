package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import java.util.List;

/** The change in the source for threads that wait at a {@code synchronized}. */
final class MonitorAdvice {
  private MonitorAdvice() {}

  static Advice of(Hotspot hotspot) {
    Location site = hotspot.sites.isEmpty() ? null : hotspot.sites.get(0).location;
    if (site == null
        || !Ownership.isJdk(site.className)
        || site.className.equals("java.lang.Object")) {
      return new Advice(
          "monitor: hold it less",
          "Threads wait for one lock: a synchronized section, or a latch that is built on Object.wait. Move out from under it what needs no guard, slow calls first; let the common case pass without it, as by a read of a ConcurrentHashMap; or split what it guards into parts with a lock each.",
          "what is read outside the lock may be a moment old, and no single lock covers all the parts.");
    }
    if (site.className.equals("java.util.concurrent.ConcurrentHashMap")) {
      return site.method.equals("computeIfAbsent")
              || passes(hotspot, "ConcurrentHashMap.putIfAbsent")
          ? getFirst(
              site.method.equals("computeIfAbsent")
                  ? "computeIfAbsent(key, f)"
                  : "putIfAbsent(key, fresh)")
          : hotKey();
    }
    if (passes(hotspot, "java.util.UUID.randomUUID")
        || passes(hotspot, "java.security.SecureRandom.")) {
      return secureRandom(passes(hotspot, "java.util.UUID.randomUUID"));
    }
    if (site.className.startsWith("java.util.Collections$Synchronized")
        || site.className.equals("java.util.Hashtable")
        || site.className.equals("java.util.Vector")) {
      return new Advice(
          "synchronized collection: use a concurrent one",
          "Every call on this collection takes its one monitor. Use one from java.util.concurrent, such as ConcurrentHashMap, unless some code synchronizes on the collection to make several calls atomic, or relies on its order.",
          "a concurrent map or set takes no null, and its iterators show no snapshot.");
    }
    if (site.className.startsWith("java.io.")
        || site.className.equals("jdk.internal.misc.InternalLock")
        || site.className.startsWith("java.util.logging.")
        || site.className.startsWith("sun.nio.cs.")) {
      return new Advice(
          "stream: use it less often",
          "Threads wait for their turn at one stream. Let each collect its output and write it in larger pieces, or leave the stream to one thread.",
          "output appears later, and what is held back is lost in a crash.");
    }
    return new Advice(
        "JDK monitor: call it less",
        "The monitor is inside "
            + site.className
            + ", so change the call: keep its result if that does not change or, if the threads need not share the object, give each its own.",
        "a kept result can grow stale, and separate objects have no common state.");
  }

  private static boolean passes(Hotspot hotspot, String frame) {
    for (String name :
        hotspot.stacks.isEmpty() ? List.<String>of() : hotspot.stacks.get(0).frames) {
      if (name.contains(frame)) {
        return true;
      }
    }
    return false;
  }

  private static Advice getFirst(String call) {
    return new Advice(
            "map: get first",
            "ConcurrentHashMap can lock a key's bin even when the key is present. Call get first, which takes no lock. If keys are mostly absent, make the work under the lock shorter instead.",
            "an absent key is looked up twice.")
        .withCode(
            "value = map." + call + ";",
            "value = map.get(key);\nif (value == null) value = map." + call + ";");
  }

  private static Advice hotKey() {
    return new Advice(
        "map: change a key less often",
        "Each change of a ConcurrentHashMap locks the key's bin, and threads keep changing the same keys. Keep a value that is safe to change in place, such as a LongAdder, and look it up with get; or make the function under the lock shorter.",
        "a change in place is not atomic with the removal of its key.");
  }

  private static Advice secureRandom(boolean behindUuid) {
    return new Advice(
        "generator: one for each thread",
        (behindUuid
                ? "UUID.randomUUID() draws from one SecureRandom for the whole JVM. Make each UUID from 16 bytes of a thread's own generator, with the version and variant bits set."
                : "Threads share a SecureRandom. Give each its own.")
            + " Take SecureRandom.getInstance(\"DRBG\"): on Linux and macOS all instances of the default share one lock.",
        "each generator must be seeded once, and a security policy may prescribe the algorithm.");
  }
}
