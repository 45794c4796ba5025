package dev.uncontend.stripe.shortcut;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.LoadedBytes;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.stripe.Question;
import dev.uncontend.runtime.stripe.Shortcut;
import dev.uncontend.runtime.stripe.Shortcuts;
import java.lang.StackWalker.StackFrame;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives shortcuts to the sites whose adds are contended, and takes them away again. Reading classes
 * is slow, so it has a thread of its own, which starts when the first site wants one.
 *
 * <p>It watches redefinitions too. A shortcut stands for the code that was there when it was made,
 * so none leads through a class that another tool has changed, as a mocking library does.
 */
public final class ShortcutFinder implements Runnable, ClassFileTransformer {
  private static final long LEASE_NANOS = 2_000_000_000;
  private static final long FIRST_BACK_OFF_NANOS = 50_000_000;
  private static final int MOST_DOUBLINGS = 10;

  private final Instrumentation instrumentation;
  private final boolean forced;
  private final Consumer<Throwable> onFailure;
  private final Thread thread = new AgentThread("uncontend-shortcuts", this);
  private final Map<Integer, Site> sites = new HashMap<>();
  private final Map<Class<?>, Boolean> redefined = new WeakHashMap<>();
  private boolean started;
  private volatile boolean ended;

  public ShortcutFinder(
      Instrumentation instrumentation, boolean forced, Consumer<Throwable> onFailure) {
    this.instrumentation = instrumentation;
    this.forced = forced;
    this.onFailure = onFailure;
  }

  /** Under {@code force} every site wants a shortcut from its first call. */
  public synchronized void begin() {
    instrumentation.addTransformer(this, true);
    Shortcuts.begin(thread, forced);
    if (forced) {
      startThread();
    }
  }

  private void startThread() {
    if (!started) {
      started = true;
      thread.start();
    }
  }

  /**
   * Has the site on this stack, if there is one, ask for a shortcut and keep those that it has.
   * Returns whether there is one.
   */
  public synchronized boolean want(StackFrame[] frames) {
    long now = System.nanoTime();
    List<DroppedCall> calls = ended ? List.of() : DroppedCalls.on(frames);
    for (DroppedCall call : calls) {
      Site site = siteOf(call.site, now);
      site.neededAt = now;
      if (now - site.notBefore >= 0) {
        Shortcuts.setState(call.site, Shortcuts.ASKING);
        startThread();
      }
    }
    return !calls.isEmpty();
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
  public void run() {
    try {
      while (!ended) {
        Question question = Shortcuts.nextQuestion();
        if (question != null) {
          answer(question);
        } else {
          expire(System.nanoTime());
          LockSupport.parkNanos(LEASE_NANOS / 4);
          // An application may interrupt every thread it finds.
          Thread.interrupted();
        }
      }
    } catch (Throwable failure) {
      onFailure.accept(failure);
    }
  }

  /** The class files that loaders offer rule out most calls, and are far cheaper to get. */
  private void answer(Question question) {
    DroppedCall call = DroppedCalls.withNumber(question.site);
    Rehearsal running = new Rehearsal(this::runningCode);
    Shortcut found;
    try {
      new Rehearsal(this::offeredCode).of(call, question.receiver, question.argument);
      found = running.of(call, question.receiver, question.argument);
    } catch (NoShortcut | RuntimeException | LinkageError none) {
      found = null;
    }
    conclude(question.site, found, running.classes);
    question.answered = true;
  }

  private byte @Nullable [] offeredCode(Class<?> type) {
    byte[] classFile = ClassFiles.of(type);
    return classFile == null ? runningCode(type) : classFile;
  }

  private byte @Nullable [] runningCode(Class<?> type) {
    return instrumentation.isModifiableClass(type) ? LoadedBytes.of(type, instrumentation) : null;
  }

  private synchronized void conclude(int number, @Nullable Shortcut found, Set<Class<?>> classes) {
    long now = System.nanoTime();
    Site site = siteOf(number, now);
    Shortcut installed =
        found == null || ended || !Collections.disjoint(redefined.keySet(), classes)
            ? null
            : Shortcuts.install(number, found);
    if (installed == null) {
      site.notBefore = now + (FIRST_BACK_OFF_NANOS << Math.min(MOST_DOUBLINGS, site.failures++));
    } else {
      site.shortcuts.add(installed);
      site.classes.addAll(classes);
      site.neededAt = now;
      publish();
    }
    Shortcuts.setState(number, site.shortcuts.isEmpty() ? Shortcuts.OFF : Shortcuts.ON);
    if (ended) {
      Shortcuts.end();
    }
  }

  /** Turns off the sites that have neither reached stripes nor been wanted for a while. */
  private synchronized void expire(long now) {
    for (Map.Entry<Integer, Site> entry : sites.entrySet()) {
      Site site = entry.getValue();
      for (Shortcut shortcut : site.shortcuts) {
        site.neededAt = shortcut.used ? now : site.neededAt;
        shortcut.used = false;
      }
      if (now - site.neededAt > LEASE_NANOS) {
        turnOff(entry.getKey(), site);
      }
    }
  }

  private void turnOff(int number, Site site) {
    Shortcuts.setState(number, Shortcuts.OFF);
    if (!site.shortcuts.isEmpty()) {
      for (Shortcut shortcut : site.shortcuts) {
        shortcut.setOn(false);
      }
      site.shortcuts.clear();
      site.classes.clear();
      publish();
    }
  }

  private void publish() {
    List<Shortcut> active = new ArrayList<>();
    for (Site site : sites.values()) {
      active.addAll(site.shortcuts);
    }
    Shortcuts.setActive(active.toArray(new Shortcut[0]));
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> type,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (type != null
        && !(Thread.currentThread() instanceof AgentThread)
        && ClassFiles.isRedefinition(type, name)) {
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

  /** Ends all shortcuts. It waits for no other thread. */
  public void end() {
    ended = true;
    Shortcuts.end();
    LockSupport.unpark(thread);
  }

  /** Stops watching redefinitions. Must follow {@link #end}. */
  public void remove() {
    instrumentation.removeTransformer(this);
    Shortcuts.setActive(new Shortcut[0]);
  }

  private static final class Site {
    final Set<Shortcut> shortcuts = new HashSet<>();

    /** The classes whose code its shortcuts stand for. */
    final Set<Class<?>> classes = new HashSet<>();

    long neededAt;
    long notBefore;
    int failures;

    Site(long now) {
      neededAt = now;
      notBefore = now;
    }
  }
}
