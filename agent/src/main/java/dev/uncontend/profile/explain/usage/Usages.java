package dev.uncontend.profile.explain.usage;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** Follows the result of a sampled write up its stack. For one thread. The cache pins no class. */
public final class Usages {
  private static final int MOST_CACHED = 5_000;

  /**
   * Reading clues may take a second at once, and then a tenth of the time, so that a flood of new
   * sites cannot hold up the report.
   */
  private static final long PAUSE_PER_NANO_READ = 10;

  private static final long MOST_DEBT_NANOS = PAUSE_PER_NANO_READ * 1_000_000_000L;

  private final Namer namer;
  private final Map<Class<?>, Map<String, FrameReading>> cache = new WeakHashMap<>();
  private int cached;
  private long paidUntil = System.nanoTime();

  public Usages(Namer namer) {
    this.namer = namer;
  }

  /** Without {@code withClues} it reads no more code than it takes to tell the use. */
  public Usage of(CallStack stack, boolean withClues) {
    Use use = namer.use(stack);
    Obstacle obstacle = obstacleAtSite(stack);
    boolean readable =
        stack.caller < stack.size() && !stack.isInsideWhole() && !stack.isVolatileWrite();
    if (readable
        && use == Use.ADD_AND_USE
        && stack.isApplication(stack.caller)
        && isDroppedByCaller(stack)) {
      use = Use.ADD;
      obstacle =
          obstacle.exists() ? obstacle : new Obstacle(Kind.RESULT_RETURNED, namer.site(stack));
    }
    long start = System.nanoTime();
    if (!readable || !withClues || paidUntil - start > MOST_DEBT_NANOS) {
      return new Usage(use, obstacle, Set.of(), Set.of());
    }
    Usage usage = withClues(stack, use, obstacle);
    paidUntil =
        start + Math.max(0, paidUntil - start) + PAUSE_PER_NANO_READ * (System.nanoTime() - start);
    return usage;
  }

  private Usage withClues(CallStack stack, Use use, Obstacle obstacle) {
    if (stack.isLambda(stack.caller)) {
      return new Usage(use, obstacle, cluesOfReference(stack, use), Set.of());
    }
    FrameReading site = readingAt(stack, stack.caller);
    if (site.nearbyClues == null) {
      site.nearbyClues =
          site.write == null
              ? Set.of()
              : FrameReading.cluesNear(namer.callsAt(stack, stack.caller));
    }
    Write write = site.write == null ? Write.OBSCURE : site.write;
    Set<Fate> fates = write.returnsValue && use != Use.ADD ? fatesOfResult(stack) : Set.of();
    return new Usage(use, obstacle, write.with(fates), site.nearbyClues);
  }

  /** A method reference has no code to read, but an add's name says enough. */
  private Set<Clue> cluesOfReference(CallStack stack, Use use) {
    String name = stack.method();
    Clue direction =
        name.contains("ecrement")
            ? Clue.SUBTRACTS
            : name.contains("ncrement") ? Clue.ADDS_ONE : Clue.ADDS_ANY;
    if (stack.kind() != AtomicMethod.ADD) {
      return Set.of(Clue.OBSCURE);
    }
    return Write.adding(direction).with(use == Use.ADD ? Set.of() : fatesOfResult(stack));
  }

  private Obstacle obstacleAtSite(CallStack stack) {
    boolean adds = stack.kind() == AtomicMethod.ADD;
    if (!stack.isRewritable() || (adds && namer.defiesRewriting(stack))) {
      return new Obstacle(Kind.UNREACHABLE_SITE, namer.site(stack));
    }
    return adds && namer.onlyAsserts(stack)
        ? new Obstacle(Kind.RESULT_ASSERTED, namer.site(stack))
        : Obstacle.NONE;
  }

  /** Whether some frame drops the result, and the frames below it only return it. */
  private boolean isDroppedByCaller(CallStack stack) {
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (namer.discardsAt(stack, frame)) {
        return true;
      }
      if (!stack.isLambda(frame)
          && !readingAt(stack, frame).fates(false).equals(Set.of(Fate.RETURNED))) {
        break;
      }
    }
    return false;
  }

  private Set<Fate> fatesOfResult(CallStack stack) {
    Set<Fate> all = EnumSet.noneOf(Fate.class);
    boolean wrapped = false;
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (stack.isLambda(frame)) {
        if (namer.discardsAt(stack, frame)) {
          return all;
        }
        continue;
      }
      Set<Fate> here = readingAt(stack, frame).fates(wrapped);
      all.addAll(here);
      all.remove(Fate.RETURNED);
      all.remove(Fate.RETURNED_WRAPPED);
      if (!here.contains(Fate.RETURNED) && !here.contains(Fate.RETURNED_WRAPPED)) {
        return all;
      }
      wrapped = !here.contains(Fate.RETURNED);
    }
    all.add(wrapped ? Fate.PICKS : Fate.ESCAPES);
    return all;
  }

  private FrameReading readingAt(CallStack stack, int frame) {
    if (cached >= MOST_CACHED) {
      cache.clear();
      cached = 0;
    }
    Map<String, FrameReading> ofClass = cache.get(stack.classAt(frame));
    if (ofClass == null) {
      ofClass = new HashMap<>();
      cache.put(stack.classAt(frame), ofClass);
    }
    String key = namer.keyAt(stack, frame);
    FrameReading reading = ofClass.get(key);
    if (reading == null) {
      reading = new FrameReading(namer.callsAt(stack, frame), frame == stack.caller);
      ofClass.put(key, reading);
      cached++;
    }
    return reading;
  }
}
