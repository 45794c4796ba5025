package dev.uncontend.profile.explain.usage;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Clue;
import dev.uncontend.model.Obstacle;
import dev.uncontend.model.Obstacle.Kind;
import dev.uncontend.model.Use;
import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.ClassCache;
import dev.uncontend.naming.Namer;
import java.util.EnumSet;
import java.util.Set;

/** Follows the result of a sampled write outwards through its stack. It is not thread-safe. */
public final class Usages {
  private static final int MAX_CACHED = 5_000;

  /**
   * The search for clues may take a second at once, and after that a tenth of the elapsed time, so
   * that a flood of new sites cannot hold up the report.
   */
  private static final long REST_PER_NANO_OF_WORK = 10;

  private static final long MAX_OWED_REST_NANOS = REST_PER_NANO_OF_WORK * 1_000_000_000L;

  private final Namer namer;
  private final ClassCache<FrameReading> cache = new ClassCache<>(MAX_CACHED);
  private long restedAt = System.nanoTime();

  public Usages(Namer namer) {
    this.namer = namer;
  }

  /** Without {@code withClues}, it reads no more code than the use and the obstacle need. */
  public Usage of(CallStack stack, boolean withClues) {
    Use use = useOf(stack);
    Kind kind = stack.isRewritable() ? null : Kind.UNREACHABLE_SITE;
    if (use == Use.ADD_AND_USE && stack.caller < stack.size()) {
      FrameReading site = readingAt(stack, stack.caller);
      kind = site.cannotBeRewritten ? Kind.UNREACHABLE_SITE : kind;
      if (dropsResult(stack, stack.caller)) {
        use = Use.ADD;
      } else if (site.isOnlyAsserted || isDroppedByCaller(stack)) {
        use = Use.ADD;
        Kind indirect = site.isOnlyAsserted ? Kind.RESULT_ASSERTED : Kind.RESULT_RETURNED;
        kind = kind == null ? indirect : kind;
      }
    }
    Obstacle obstacle = kind == null ? Obstacle.NONE : new Obstacle(kind, namer.site(stack));
    boolean hasCode =
        stack.caller < stack.size() && !stack.isInsideWhole() && !stack.isVolatileWrite();
    long start = System.nanoTime();
    if (!withClues || !hasCode || restedAt - start > MAX_OWED_REST_NANOS) {
      return new Usage(use, obstacle, Set.of(), Set.of());
    }
    Usage usage = withClues(stack, use, obstacle);
    long work = System.nanoTime() - start;
    restedAt = start + Math.max(0, restedAt - start) + REST_PER_NANO_OF_WORK * work;
    return usage;
  }

  /** The use as far as the stack alone shows it, which assumes that an add's result is used. */
  private static Use useOf(CallStack stack) {
    AtomicMethod kind = stack.kind();
    if (kind == AtomicMethod.ADD) {
      return stack.isRedirected() || stack.adder != null ? Use.ADD : Use.ADD_AND_USE;
    }
    return kind == AtomicMethod.SET ? Use.SET : kind == AtomicMethod.READ ? Use.READ : Use.CAS;
  }

  /** Whether the application's site returns the result, up to a frame that drops it. */
  private boolean isDroppedByCaller(CallStack stack) {
    if (!stack.isApplication(stack.caller) || stack.isInsideWhole()) {
      return false;
    }
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (dropsResult(stack, frame)) {
        return true;
      }
      if (!stack.isLambda(frame) && !analysisAt(stack, frame).fates.equals(Set.of(Fate.RETURNED))) {
        break;
      }
    }
    return false;
  }

  /** The class of a lambda has no code to read. It returns the result unless its method is void. */
  private boolean dropsResult(CallStack stack, int frame) {
    return stack.isLambda(frame) ? stack.returnsVoid(frame) : readingAt(stack, frame).dropsResult;
  }

  private Usage withClues(CallStack stack, Use use, Obstacle obstacle) {
    Write write = Write.OBSCURE;
    Set<Clue> nearby = Set.of();
    if (!stack.isLambda(stack.caller)) {
      FrameReading site = analysisAt(stack, stack.caller);
      if (site.write != null) {
        write = site.write;
        if (site.nearbyClues == null) {
          site.nearbyClues =
              FrameReading.cluesOfWritesToSameField(namer.code.callsAt(stack, stack.caller));
        }
        nearby = site.nearbyClues;
      }
    } else if (stack.kind() == AtomicMethod.ADD) {
      write = Write.ofMethodReference(stack.method());
    }
    Set<Fate> fates = write.returnsValue && use != Use.ADD ? fatesOfResult(stack) : Set.of();
    return new Usage(use, obstacle, write.cluesWith(fates), nearby);
  }

  private Set<Fate> fatesOfResult(CallStack stack) {
    Set<Fate> all = EnumSet.noneOf(Fate.class);
    boolean wrapped = false;
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (!stack.isLambda(frame)) {
        FrameReading reading = analysisAt(stack, frame);
        all.addAll(wrapped ? reading.fatesIfWrapped : reading.fates);
        wrapped = !all.remove(Fate.RETURNED);
        if (!all.remove(Fate.RETURNED_WRAPPED) && wrapped) {
          return all;
        }
      } else if (stack.returnsVoid(frame)) {
        return all;
      }
    }
    all.add(Fate.escaping(wrapped));
    return all;
  }

  private FrameReading readingAt(CallStack stack, int frame) {
    String key = namer.code.keyAt(stack, frame);
    FrameReading reading = cache.get(stack.classAt(frame), key);
    if (reading == null) {
      reading = new FrameReading(namer.code.callsAt(stack, frame), stack.classAt(frame));
      cache.put(stack.classAt(frame), key, reading);
    }
    return reading;
  }

  private FrameReading analysisAt(CallStack stack, int frame) {
    FrameReading reading = readingAt(stack, frame);
    if (!reading.isAnalysed) {
      reading.analyse(namer.code.callsAt(stack, frame), frame == stack.caller);
    }
    return reading;
  }
}
