package dev.uncontend.report.advice;

import dev.uncontend.report.common.Template;

/**
 * The catalogue of changes in the source, from which {@link FixChooser} picks. Each has a brief,
 * the change, its price and, for some, code before and after. All are {@link Template}s.
 */
enum Fix {
  READ_LESS_OFTEN(
      "read it less often",
      "It is read too often for stripes to pay: an adder would be slower, since each read visits every cell. If its readers can do with a value that is a little old, give them a copy that a timer refreshes, and then stripe it.",
      "a limit that is checked against the copy can be overshot.",
      "if ({0} < quota) ...",
      "if ({1}Recently < quota) ...  // a volatile that a timer sets"),
  DROP_RESULTS(
      "stop using each result",
      "Its writes need its exact value, as for a peak or a reset, so they cannot be striped. If that value may come from a timer instead, drop the results, and the agent can stripe it.",
      "a peak between two samples is missed.",
      "peak.accumulate({0});",
      "{0};\n// on a timer:\npeak.accumulate({1});"),
  SUM_LESS_OFTEN(
      "adder: sum it less often",
      "It is summed about as often as it is added to, and each sum reads the cells that the other threads write. Take the sum out of the hot path: compute it only where the total is needed, or on a timer. If each add needs the total, use an AtomicLong {0}.",
      "a total from a timer is a little old, and all the writers of an AtomicLong share one cache line."),
  LARGE_DELTAS(
      "use LongAdder, or add in batches",
      "If no code needs an add's result or an atomic reset, use a LongAdder, which takes any delta. Otherwise sum a batch in a local variable, and add once.",
      "sum() is no atomic snapshot, and readers do not see a batch until it is added."),
  RESERVE_BLOCKS(
      "sequence: reserve blocks",
      "Each caller keeps the number that it draws. If the numbers are IDs that only have to be unique, let each thread reserve a block of them.",
      "the IDs have gaps and no order across threads, and the field no longer counts them.",
      "return {0};",
      "Block own = BLOCK.get();  // a ThreadLocal\nif (own.next == own.end) {\n  own.next = {1};\n  own.end = own.next + 1024;\n}\nreturn {2};"),
  PICK_AT_RANDOM(
      "cursor: pick at random",
      "It picks one of several things in turn. If any of them will do, pick at random. Do not if each pick must get a thing to itself, as in a ring. {0}",
      "the things get equal shares only on average.",
      "choices[{1} % choices.length]",
      "choices[ThreadLocalRandom.current().nextInt(choices.length)]"),
  COMPARE_FIRST(
      "maximum: read before writing",
      "It keeps a maximum or a minimum. Read it first, and write only a value that beats it. If most values do, and no caller needs an update's result, use a LongAccumulator or a DoubleAccumulator.",
      "an update that is left out publishes nothing to other threads, and an accumulator's get() is no atomic snapshot.",
      "{0};",
      "if (x > {1}) {  // for a minimum: <, and Math::min\n  {0};\n}"),
  DOUBLE_ADDER(
      "sum: use DoubleAdder",
      "A compare-and-set loop adds to a floating-point sum. If no caller needs the running total that an add returns, use a DoubleAdder.",
      "sum() is no atomic snapshot, and its rounding depends on the order of the adds.",
      "{0};",
      "{1}.add(x);  // a DoubleAdder"),
  ADD_WITHOUT_LOOP(
      "sum: add with no loop",
      "A compare-and-set loop only adds to it. Call addAndGet, which never retries, and which the agent can stripe wherever its result is dropped.",
      "",
      "{0};",
      "{1};"),
  READ_FIRST(
      "read before writing",
      "{0} Read it first, and write only if that would change it. If another thread clears it and then reads what the writers did before, as with a dirty flag, put VarHandle.fullFence() before that read.",
      "without the fence, a write that is left out publishes nothing to other threads."),
  SPIN_LOCK(
      "lock: take it less often",
      "It is a lock. Take it once for a batch of work, or split what it guards into parts with a lock each. A waiter should read it until it looks free, and only then try again. Do not stripe it.",
      "a batch makes others wait longer, and no single lock then covers all the parts.",
      "for (Item item : items) {\n  lock(); book(item); unlock();\n}",
      "lock();\nfor (Item item : items) book(item);\nunlock();"),
  REFERENCE_COUNT(
      "reference count: share the object less",
      "It counts the users of an object, and the code that frees the object must see zero exactly, so no adder can take its place. Hold one reference for a whole batch of uses, or give each thread its own object.",
      "the object lives until the batch ends.",
      "for (Item item : items) {\n  buffer.retain(); use(buffer, item); buffer.release();\n}",
      "buffer.retain();\nfor (Item item : items) use(buffer, item);\nbuffer.release();"),
  SPLIT_LIMIT(
      "limit: split it among shards",
      "It enforces a bound, so each check needs the exact value, and no adder can take its place. Split the bound among shards whose bounds add up to it, and give back to the shard that was taken from.",
      "one shard can refuse while another has room, unless the caller then tries the others.",
      "if (limit.tryAcquire()) { work(); limit.release(); }",
      "Limit own = shards[shardOfThisThread()];  // each on its own cache line\nif (own.tryAcquire()) { work(); own.release(); }"),
  UNKNOWN_ROLE(
      "role unknown: write it less often",
      "Its job could not be made out. {0} So keep its meaning as it is. Call the code that writes it less often, as for a batch of work, or give threads that need not share its object one each.",
      "separate objects have no common value or order."),

  // The JDK's objects, locks and queues.
  JDK_OBJECT(
      "JDK object: share it less",
      "The field is inside a JDK object, so change how your code shares that object: hand it work in batches or, if the threads need not share it, give each thread or shard its own.",
      "separate objects keep no common order or limit."),
  RANDOM(
      "use ThreadLocalRandom",
      "Threads share one java.util.Random. Call ThreadLocalRandom.current() instead.",
      "it cannot be seeded. For a repeatable sequence, give each thread a SplittableRandom.",
      "{0}",
      "{1}"),
  LOCK(
      "lock: take it less often",
      "Threads keep taking one lock. Move out of it what needs no guard, take it once for a batch of work, or split what it guards into parts with a lock each.",
      "a batch makes others wait longer, and no single lock then covers all the parts.",
      "for (Item item : items) { {0}.lock(); try { work(item); } finally { {0}.unlock(); } }",
      "{0}.lock(); try { for (Item item : items) work(item); } finally { {0}.unlock(); }"),
  READ_WRITE_LOCK(
      "lock: take it less often",
      "Readers and writers alike write the lock's one state field. Take it once for a batch of work. If the data is seldom changed, and no holder of the read lock changes anything, keep it immutable in a volatile field instead, which writers replace under a lock.",
      "a batch makes others wait longer; without the read lock, each change copies the data, and a reader no longer holds writers off."),
  WRITES_UNDER_READ_LOCK(
      "lock: take it less often",
      "Even a read lock writes the lock's one state field. Its holders change what it guards, at {0}, so they do need it. Take it once for a batch of work, or split what it guards into parts with a lock each.",
      "a batch makes a writer wait longer, and no single lock then covers all the parts."),
  SEMAPHORE(
      "limit: hold a permit for longer",
      "Each acquire and release writes the semaphore's one state field, even with permits to spare. If one thread does both, let it keep its permit for a batch of work.",
      "others wait longer when permits run out.",
      "for (Item item : items) { {0}.acquire(); try { work(item); } finally { {0}.release(); } }",
      "{0}.acquire(); try { for (Item item : items) work(item); } finally { {0}.release(); }"),
  QUEUE(
      "queue: shard it",
      "Every offer and poll writes the queue's ends. If the order across threads does not matter, give each thread or shard its own. If it passes work on, pass several items as one; if it is a pool, let a thread keep its item for several uses.",
      "separate queues keep no common order or bound, and an item that is held back is not there for others."),
  POOL(
      "pool: keep an item, or shard it",
      "It is a pool: what is taken goes back, at {0}. Let a thread keep its item for several uses, or give each thread or shard its own pool.",
      "an item that one thread keeps is not there for the others, so the pool may need more.",
      "for (Job job : jobs) { Item item = {1}.poll(); use(item, job); {1}.add(item); }",
      "Item item = {1}.poll(); for (Job job : jobs) use(item, job); {1}.add(item);"),
  SYNCHRONIZER(
      "synchronizer: signal it less often",
      "Threads keep changing one synchronizer's state. Signal it once for a batch of work, as with a latch that counts threads and not items.",
      "a waiter learns of progress later."),

  // Threads that wait at a monitor.
  MONITOR(
      "monitor: hold it less",
      "Threads wait for one lock: a synchronized section, or a latch that is built on Object.wait. Move out from under it what needs no guard, slow calls first; let the common case pass without it, as by a read of a ConcurrentHashMap; or split what it guards into parts with a lock each.",
      "what is read outside the lock may be a moment old, and no single lock covers all the parts."),
  MAP_GET_FIRST(
      "map: get first",
      "ConcurrentHashMap can lock a key's bin even when the key is present. Call get first, which takes no lock. If keys are mostly absent, make the work under the lock shorter instead.",
      "an absent key is looked up twice.",
      "value = map.{0};",
      "value = map.get(key);\nif (value == null) value = map.{0};"),
  MAP_HOT_KEY(
      "map: change a key less often",
      "Each change of a ConcurrentHashMap locks the key's bin, and threads keep changing the same keys. Keep a value that is safe to change in place, such as a LongAdder, and look it up with get; or make the function under the lock shorter.",
      "a change in place is not atomic with the removal of its key."),
  SECURE_RANDOM(
      "generator: one for each thread",
      "{0} Take SecureRandom.getInstance(\"DRBG\"): on Linux and macOS all instances of the default share one lock.",
      "each generator must be seeded once, and a security policy may prescribe the algorithm."),
  SYNCHRONIZED_COLLECTION(
      "synchronized collection: use a concurrent one",
      "Every call on this collection takes its one monitor. Use one from java.util.concurrent, such as ConcurrentHashMap, unless some code synchronizes on the collection to make several calls atomic, or relies on its order.",
      "a concurrent map or set takes no null, and its iterators show no snapshot."),
  STREAM(
      "stream: use it less often",
      "Threads wait for their turn at one stream. Let each collect its output and write it in larger pieces, or leave the stream to one thread.",
      "output appears later, and what is held back is lost in a crash."),
  JDK_MONITOR(
      "JDK monitor: call it less",
      "The monitor is inside {0}, so change the call: keep its result if that does not change or, if the threads need not share the object, give each its own.",
      "a kept result can grow stale, and separate objects have no common state."),

  FALSE_SHARING(
      "false sharing: move them apart",
      "Each field has one writer, but it lies on one cache line with {0}, so the writers take that line from each other. {1}",
      "128 bytes for each field.");

  private final String brief;
  private final String change;
  private final String price;
  private final String before;
  private final String after;

  Fix(String brief, String change, String price) {
    this(brief, change, price, "", "");
  }

  Fix(String brief, String change, String price, String before, String after) {
    this.brief = brief;
    this.change = change;
    this.price = price;
    this.before = before;
    this.after = after;
  }

  Advice advice(Object... arguments) {
    return new Advice(brief, Template.fill(change, arguments), price)
        .withCode(Template.fill(before, arguments), Template.fill(after, arguments));
  }
}
