package com.example.bench;

import com.example.threads.Workload;
import dev.uncontend.adders.ExactCounter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;

/** Each role's loop as it is found, and after its advice has been applied by hand. */
public final class Advised {
  private static final int BATCH = 64;
  private static final int SPACING = 32;

  private final AtomicLong word = new AtomicLong();
  private final AtomicLongArray shards = new AtomicLongArray(3 * SPACING);
  private final LongAdder adder = new LongAdder();
  private final DoubleAdder doubles = new DoubleAdder();
  private final ExactCounter exact = new ExactCounter();
  private final Queue<Object> queue = new ConcurrentLinkedQueue<>(List.of("a", "b", "c"));
  private final ThreadLocal<long[]> block = ThreadLocal.withInitial(() -> new long[SPACING]);

  /** One operation, whose result the loop keeps. */
  private interface Step {
    long apply(int worker, int i);
  }

  private Advised() {}

  /** The arguments are a role, {@code before} or {@code after}, and those of a {@link Workload}. */
  public static void main(String[] args) throws InterruptedException {
    Workload workload = new Workload(Arrays.copyOfRange(args, 2, args.length));
    Step step =
        args[1].equals("before") ? new Advised().before(args[0]) : new Advised().after(args[0]);
    long[] sums = new long[workload.threads];
    workload.time(
        worker -> {
          long sum = 0;
          for (int i = 0; i < workload.operations; i++) {
            sum += step.apply(worker, i);
          }
          sums[worker] = sum;
        });
    workload.print(sums);
  }

  private Step before(String role) {
    Map<String, Step> steps = new HashMap<>();
    steps.put("counter", (worker, i) -> run(word::incrementAndGet));
    steps.put("gauge", (worker, i) -> run(word::incrementAndGet) + run(word::decrementAndGet));
    steps.put("sequence", (worker, i) -> word.incrementAndGet());
    steps.put("cursor", (worker, i) -> word.getAndIncrement() % 3);
    steps.put("maximum", (worker, i) -> word.accumulateAndGet(i & 1023, Math::max));
    steps.put(
        "sum",
        (worker, i) ->
            word.updateAndGet(
                bits -> Double.doubleToLongBits(Double.longBitsToDouble(bits) + 0.5)));
    steps.put("stamp", (worker, i) -> run(() -> word.set(7)));
    steps.put("lock", (worker, i) -> lock() + unlock());
    steps.put("refcount", (worker, i) -> word.incrementAndGet() + word.decrementAndGet());
    steps.put("limit", (worker, i) -> admit(0));
    steps.put("queue", (worker, i) -> run(() -> queue.add(queue.remove())));
    return Objects.requireNonNull(steps.get(role), role);
  }

  private Step after(String role) {
    Map<String, Step> steps = new HashMap<>();
    steps.put("counter", (worker, i) -> run(adder::increment));
    steps.put("gauge", (worker, i) -> run(exact::increment) + run(exact::decrement));
    steps.put("sequence", (worker, i) -> nextOfBlock());
    steps.put("cursor", (worker, i) -> ThreadLocalRandom.current().nextInt(3));
    steps.put(
        "maximum",
        (worker, i) -> (i & 1023) > word.get() ? word.accumulateAndGet(i & 1023, Math::max) : 0);
    steps.put("sum", (worker, i) -> run(() -> doubles.add(0.5)));
    steps.put("stamp", (worker, i) -> word.get() != 7 ? run(() -> word.set(7)) : 0);
    steps.put(
        "lock", (worker, i) -> i % BATCH == 0 ? lock() : i % BATCH == BATCH - 1 ? unlock() : 0);
    steps.put(
        "refcount",
        (worker, i) ->
            i % BATCH == 0
                ? word.incrementAndGet()
                : i % BATCH == BATCH - 1 ? word.decrementAndGet() : 0);
    steps.put("limit", (worker, i) -> admit(SPACING * (1 + worker % 2)));
    steps.put("queue", (worker, i) -> i % BATCH == 0 ? run(() -> queue.add(queue.remove())) : 0);
    return Objects.requireNonNull(steps.get(role), role);
  }

  private static long run(Runnable action) {
    action.run();
    return 0;
  }

  private long nextOfBlock() {
    long[] own = block.get();
    if (own[0] == own[1]) {
      own[0] = word.getAndAdd(1024);
      own[1] = own[0] + 1024;
    }
    return ++own[0];
  }

  private long lock() {
    while (!word.compareAndSet(0, 1)) {
      Thread.onSpinWait();
    }
    return 0;
  }

  private long unlock() {
    word.set(0);
    return 0;
  }

  private long admit(int shard) {
    return shards.getAndUpdate(shard, taken -> taken < 50 ? taken + 1 : taken) < 50
        ? shards.decrementAndGet(shard)
        : 0;
  }
}
