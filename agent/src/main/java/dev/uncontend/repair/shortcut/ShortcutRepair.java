package dev.uncontend.repair.shortcut;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.LoadedBytes;
import dev.uncontend.bytecode.Retransformation;
import dev.uncontend.profile.explain.naming.Call;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.repair.Repair;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.shortcut.runtime.CallOperands;
import dev.uncontend.repair.shortcut.runtime.Shortcut;
import dev.uncontend.repair.shortcut.runtime.Shortcuts;
import dev.uncontend.repair.stripe.CallerRepair;
import dev.uncontend.repair.stripe.Striping;
import dev.uncontend.repair.stripe.rewrite.Guards;
import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The repair for an add whose result is returned, and dropped by a caller. It gives that caller a
 * {@link Shortcut} while the add is contended.
 *
 * <p>It watches redefinitions too. A shortcut stands for the code that was there when it was made,
 * so none leads through a class that another tool has changed, as a mocking library does.
 */
public final class ShortcutRepair implements Repair, CallerRepair, ClassFileTransformer {
  /** A site has one for each class of receiver, up to this many. */
  private static final int MOST_SHORTCUTS = 2;

  private static final long LEASE_NANOS = 2_000_000_000;
  private static final long FIRST_BACK_OFF_NANOS = 50_000_000;
  private static final long ANSWER_NANOS = 300_000_000;
  private static final int MOST_DOUBLINGS = 10;

  private final RepairContext context;
  private final Guards guards;
  private final Map<Integer, Site> sites = new HashMap<>();
  private final Map<Class<?>, Boolean> redefined = new WeakHashMap<>();
  private volatile boolean ended;

  public ShortcutRepair(RepairContext context, Striping striping) {
    this.context = context;
    this.guards = striping.rewriting.guards;
    // Initialised now, since on an application's thread that could overflow the stack.
    Shortcuts.isOn(0);
    striping.reachCallersBy(this, new DroppedCalls());
  }

  /** Under {@code force} every site wants a shortcut from its first call. */
  @Override
  public void begin() {
    context.instrumentation.addTransformer(this, true);
    Shortcuts.begin(context.tap.queue, context.policy.forced);
  }

  @Override
  public void warmUp() {
    MethodInsnNode call =
        new MethodInsnNode(
            Opcodes.INVOKEVIRTUAL, Type.getInternalName(Example.class), "next", "()J");
    try {
      new DryRun(new ClassSource(context.instrumentation, false))
          .of(new DroppedCall(0, call), new Example(), null)
          .define();
    } catch (NoShortcut otherJdk) {
      // The report has a note on that, and the application's own methods will fare the same.
    }
  }

  @Override
  public boolean reach(CallStack stack, int droppingFrame, long sampledAt) {
    boolean coming = false;
    for (Call call : context.explainer().namer.callsAt(stack, droppingFrame)) {
      int number =
          DroppedCalls.mayReturnAnAdd(call.instruction)
              ? DroppedCalls.numberOf(call.owner, call.instruction)
              : -1;
      if (number >= 0 && ask(number)) {
        Class<?> caller = stack.classAt(droppingFrame);
        coming |=
            guards.cameGuarded(caller, call.method.name)
                || guards.want(caller, call.method.name, sampledAt);
      }
    }
    return coming;
  }

  /** Has a site leave its operands, unless they have led nowhere a moment ago. */
  private synchronized boolean ask(int number) {
    long now = System.nanoTime();
    Site site = siteOf(number, now);
    site.neededAt = now;
    if (site.isAsking && now - site.askedAt > ANSWER_NANOS) {
      // The code that runs there has no guard, as in a method that was running before it got one.
      conclude(number, null, Set.of());
    }
    boolean asks = !ended && now - site.notBefore >= 0;
    if (asks && !site.isAsking) {
      StripeWarmUp.linkEverything();
      site.isAsking = true;
      site.askedAt = now;
      Shortcuts.setState(number, Shortcuts.ASKING);
    }
    return asks;
  }

  private Site siteOf(int number, long now) {
    Site site = sites.get(number);
    if (site == null) {
      site = new Site(now);
      sites.put(number, site);
    }
    return site;
  }

  @Override
  public void consider(List<Sample> samples) {
    for (CallOperands operands = Shortcuts.nextOperands();
        operands != null && !ended;
        operands = Shortcuts.nextOperands()) {
      answer(operands);
    }
    expire(System.nanoTime());
  }

  /** The class files that loaders offer rule out most calls, and are far cheaper to get. */
  private void answer(CallOperands operands) {
    DroppedCall call = DroppedCalls.withNumber(operands.site);
    DryRun running = new DryRun(new ClassSource(context.instrumentation, true));
    Shortcut found;
    try {
      new DryRun(new ClassSource(context.instrumentation, false))
          .of(call, operands.receiver, operands.argument);
      found = running.of(call, operands.receiver, operands.argument).define();
    } catch (NoShortcut | RuntimeException | LinkageError none) {
      found = null;
    }
    conclude(operands.site, found, running.classes);
    operands.answered = true;
  }

  private synchronized void conclude(int number, @Nullable Shortcut found, Set<Class<?>> classes) {
    long now = System.nanoTime();
    Site site = siteOf(number, now);
    site.isAsking = false;
    if (found == null
        || site.shortcuts.size() == MOST_SHORTCUTS
        || !Collections.disjoint(redefined.keySet(), classes)) {
      site.notBefore = now + (FIRST_BACK_OFF_NANOS << Math.min(MOST_DOUBLINGS, site.failures++));
    } else if (!site.has(found)) {
      site.shortcuts.add(found);
      site.classes.addAll(classes);
      site.neededAt = now;
      Shortcuts.install(number, site.shortcuts);
    }
    Shortcuts.setState(number, site.shortcuts.isEmpty() ? Shortcuts.OFF : Shortcuts.ON);
    if (ended) {
      Shortcuts.end();
    }
  }

  /** Turns off the sites that have neither reached stripes nor been wanted for a while. */
  private synchronized void expire(long now) {
    for (Iterator<Map.Entry<Integer, Site>> each = sites.entrySet().iterator(); each.hasNext(); ) {
      Map.Entry<Integer, Site> entry = each.next();
      Site site = entry.getValue();
      for (Shortcut shortcut : site.shortcuts) {
        if (shortcut.used) {
          site.neededAt = now;
          shortcut.used = false;
        }
      }
      if (now - site.neededAt > LEASE_NANOS) {
        turnOff(entry.getKey(), site);
        if (now - site.notBefore > LEASE_NANOS) {
          each.remove();
        }
      }
    }
  }

  private static void turnOff(int number, Site site) {
    site.isAsking = false;
    Shortcuts.setState(number, Shortcuts.OFF);
    if (!site.shortcuts.isEmpty()) {
      site.shortcuts.clear();
      site.classes.clear();
      Shortcuts.install(number, List.of());
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> type,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (type != null && Retransformation.isForeign() && ClassFiles.isRedefinition(type, name)) {
      forget(type);
    }
    return null;
  }

  private synchronized void forget(Class<?> changed) {
    redefined.put(changed, true);
    for (Map.Entry<Integer, Site> entry : sites.entrySet()) {
      if (entry.getValue().classes.contains(changed)) {
        turnOff(entry.getKey(), entry.getValue());
      }
    }
  }

  @Override
  public void halt() {
    ended = true;
    Shortcuts.end();
  }

  @Override
  public void restore() {
    context.instrumentation.removeTransformer(this);
  }

  /** What {@link #warmUp} makes a shortcut of. */
  static final class Example {
    private final AtomicLong count = new AtomicLong();

    long next() {
      return count.incrementAndGet();
    }
  }

  private static final class Site {
    final List<Shortcut> shortcuts = new ArrayList<>();

    /** The classes whose code its shortcuts stand for. */
    final Set<Class<?>> classes = new HashSet<>();

    long neededAt;
    long notBefore;
    int failures;
    boolean isAsking;
    long askedAt;

    Site(long now) {
      neededAt = now;
      notBefore = now;
    }

    /** Several threads may have left their operands before the first was answered. */
    boolean has(Shortcut found) {
      for (Shortcut shortcut : shortcuts) {
        if (shortcut.isSameAs(found)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Gives the class file that runs or, if that need not be so, the one that its loader offers. */
  private static final class ClassSource implements Function<Class<?>, byte @Nullable []> {
    private final Instrumentation instrumentation;
    private final boolean running;

    ClassSource(Instrumentation instrumentation, boolean running) {
      this.instrumentation = instrumentation;
      this.running = running;
    }

    @Override
    public byte @Nullable [] apply(Class<?> type) {
      byte[] offered = running ? null : ClassFiles.of(type);
      return offered == null && instrumentation.isModifiableClass(type)
          ? LoadedBytes.of(type, instrumentation)
          : offered;
    }
  }
}
