package dev.uncontend.report.advice;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Location;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;

/** The change in the source for each of the JDK's locks and queues. */
final class StructureAdvice {
  private StructureAdvice() {}

  static Advice of(Structure structure, Hotspot hotspot) {
    if (structure == Structure.READ_WRITE_LOCK || structure == Structure.STAMPED_LOCK) {
      return readWriteLock(hotspot);
    }
    if (structure.role == Role.LOCK) {
      return lock(new SourceNames(hotspot, "lock").receiver());
    }
    if (structure.role == Role.LIMIT) {
      return semaphore(new SourceNames(hotspot, "permits").receiver());
    }
    if (structure.role == Role.QUEUE) {
      return queue(hotspot, new SourceNames(hotspot, "queue").receiver());
    }
    return new Advice(
        "synchronizer: signal it less often",
        "Threads keep changing one synchronizer's state. Signal it once for a batch of work, as with a latch that counts threads and not items.",
        "a waiter learns of progress later.");
  }

  private static Advice readWriteLock(Hotspot hotspot) {
    Location write = hotspot.uses == null ? null : hotspot.uses.writeUnderReadLock;
    if (write != null) {
      return new Advice(
          "lock: take it less often",
          "Even a read lock writes the lock's one state field. Its holders change what it guards, at "
              + write
              + ", so they do need it. Take it once for a batch of work, or split what it guards into parts with a lock each.",
          "a batch makes a writer wait longer, and no single lock then covers all the parts.");
    }
    return new Advice(
        "lock: take it less often",
        "Readers and writers alike write the lock's one state field. Take it once for a batch of work. If the data is seldom changed, and no holder of the read lock changes anything, keep it immutable in a volatile field instead, which writers replace under a lock.",
        "a batch makes others wait longer; without the read lock, each change copies the data, and a reader no longer holds writers off.");
  }

  private static Advice lock(String lock) {
    return new Advice(
            "lock: take it less often",
            "Threads keep taking one lock. Move out of it what needs no guard, take it once for a batch of work, or split what it guards into parts with a lock each.",
            "a batch makes others wait longer, and no single lock then covers all the parts.")
        .withCode(
            "for (Item item : items) { "
                + lock
                + ".lock(); try { work(item); } finally { "
                + lock
                + ".unlock(); } }",
            lock
                + ".lock(); try { for (Item item : items) work(item); } finally { "
                + lock
                + ".unlock(); }");
  }

  private static Advice semaphore(String permits) {
    return new Advice(
            "limit: hold a permit for longer",
            "Each acquire and release writes the semaphore's one state field, even with permits to spare. If one thread does both, let it keep its permit for a batch of work.",
            "others wait longer when permits run out.")
        .withCode(
            "for (Item item : items) { "
                + permits
                + ".acquire(); try { work(item); } finally { "
                + permits
                + ".release(); } }",
            permits
                + ".acquire(); try { for (Item item : items) work(item); } finally { "
                + permits
                + ".release(); }");
  }

  private static Advice queue(Hotspot hotspot, String queue) {
    Location returned = hotspot.uses == null ? null : hotspot.uses.itemReturned;
    if (returned != null) {
      return new Advice(
              "pool: keep an item, or shard it",
              "It is a pool: what is taken goes back, at "
                  + returned
                  + ". Let a thread keep its item for several uses, or give each thread or shard its own pool.",
              "an item that one thread keeps is not there for the others, so the pool may need more.")
          .withCode(
              "for (Job job : jobs) { Item item = "
                  + queue
                  + ".poll(); use(item, job); "
                  + queue
                  + ".add(item); }",
              "Item item = "
                  + queue
                  + ".poll(); for (Job job : jobs) use(item, job); "
                  + queue
                  + ".add(item);");
    }
    return new Advice(
        "queue: shard it",
        "Every offer and poll writes the queue's ends. If the order across threads does not matter, give each thread or shard its own. If it passes work on, pass several items as one; if it is a pool, let a thread keep its item for several uses.",
        "separate queues keep no common order or bound, and an item that is held back is not there for others.");
  }
}
