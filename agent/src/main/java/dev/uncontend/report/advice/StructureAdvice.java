package dev.uncontend.report.advice;

import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;

/** The change in the source for each of the JDK's locks and queues. */
final class StructureAdvice {
  private StructureAdvice() {}

  static Advice of(Structure structure) {
    if (structure == Structure.READ_WRITE_LOCK || structure == Structure.STAMPED_LOCK) {
      return new Advice(
              "lock: let readers write nothing",
              "Even a read lock writes the lock's one word. If the data is seldom changed, keep it immutable in a volatile field, which writers replace under a lock and readers just read. Otherwise take the lock once for a batch of work.",
              "each change copies the data, and a reader no longer holds writers off.")
          .withCode(
              "lock.readLock().lock();\ntry { return routes.get(key); } finally { lock.readLock().unlock(); }",
              "return routes.get(key);  // a volatile field that holds an immutable map");
    }
    if (structure.role == Role.LOCK) {
      return new Advice(
              "lock: take it less often",
              "Threads keep taking one lock. Take it once for a batch of work, or split what it guards into parts with a lock each. Time spent parked is not in this estimate; JFR shows it.",
              "a batch makes others wait longer, and no single lock then covers all the parts.")
          .withCode(
              "for (Item item : items) {\n  lock.lock();\n  try { book(item); } finally { lock.unlock(); }\n}",
              "lock.lock();\ntry { for (Item item : items) book(item); } finally { lock.unlock(); }");
    }
    if (structure.role == Role.LIMIT) {
      return new Advice(
              "limit: hold a permit for longer",
              "Each acquire and release writes the semaphore's one word, even with permits to spare. If one thread does both, let it keep its permit for a batch of work.",
              "others wait longer when permits run out.")
          .withCode(
              "for (Item item : items) {\n  permits.acquire();\n  try { work(item); } finally { permits.release(); }\n}",
              "permits.acquire();\ntry { for (Item item : items) work(item); } finally { permits.release(); }");
    }
    if (structure.role == Role.QUEUE) {
      return new Advice(
              "queue: pass batches, or shard it",
              "Every offer and poll writes the queue's ends. Pass batches through it or, if the order across threads does not matter, give each thread or shard its own.",
              "an item waits for its batch, and separate queues keep no common order or bound.")
          .withCode(
              "for (Item item : items) queue.add(item);",
              "batches.add(items);  // a queue of lists");
    }
    return new Advice(
        "synchronizer: signal it less often",
        "Threads keep changing one synchronizer's state. Signal it once for a batch of work, as with a latch that counts threads and not items.",
        "a waiter learns of progress later.");
  }
}
