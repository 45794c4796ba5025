package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Retransformation;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.repair.stripe.runtime.Redirect;
import dev.uncontend.repair.stripe.runtime.StripeWarmUp;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Type;

/**
 * Knows which loaded classes should get guards, because samples have shown a hot site there. The
 * rewriter asks it on any thread; all else is for the repairs' thread.
 */
public final class Guards {
  /** Stands for the methods that have a discarded add of their own. */
  static final String ADDS = "+";

  /** A call that had begun before a change may still show the old code for this long. */
  private static final long GRACE_NANOS = 20_000_000;

  private static final long FIRST_RETRY_NANOS = 200_000_000;
  private static final int MOST_DOUBLINGS = 8;
  private static final int MOST_REMEMBERED = 10_000;

  /** From a class's internal name to {@link #ADDS} and to the names of methods. */
  private final Map<String, Set<String>> wanted = new ConcurrentHashMap<>();

  /** The same for what was rewritten as the class was loaded. */
  private final Map<String, Set<String>> guarded = new ConcurrentHashMap<>();

  /** From a class's name to why it was left as it is, for as long as that holds. */
  private final Map<String, Throwable> refusals = new ConcurrentHashMap<>();

  private final Map<Class<?>, History> histories = new WeakHashMap<>();
  private final Map<Integer, Long> turnedOnAt = new HashMap<>();

  /** The number of the switch that a class's guards of adds test. */
  static int switchOf(String internalName) {
    return 1 + Math.floorMod(internalName.hashCode(), Redirect.SWITCHES - 1);
  }

  Set<String> wantedIn(String internalName) {
    return wanted.getOrDefault(internalName, Set.of());
  }

  /**
   * Turns on the guards that a sampled site's class has from its loading.
   *
   * @return whether the sample is too old to show what they do
   */
  public boolean turnOnFor(CallStack stack, long sampledAt) {
    Class<?> type = stack.classAt(stack.caller);
    if (!stack.isRedirected() && !cameGuarded(type, ADDS)) {
      return false;
    }
    int number = stack.isRedirected() ? Redirect.REFERENCES : switchOf(Type.getInternalName(type));
    if (!Redirect.isOn(number)) {
      turnOn(number);
    }
    Long since = turnedOnAt.get(number);
    return since != null && sampledAt - since < 0;
  }

  private void turnOn(int number) {
    StripeWarmUp.linkEverything();
    Redirect.turnOn(number);
    turnedOnAt.put(number, System.nanoTime());
  }

  /** Notes what a new class has been given. Beyond the cap, a class is at worst rewritten again. */
  void rewrote(String internalName, Set<String> methods) {
    if (guarded.size() < MOST_REMEMBERED) {
      guarded.put(internalName, Set.copyOf(methods));
    }
  }

  /**
   * Whether the methods of this name got their guards as the class was loaded, with no evidence.
   */
  public boolean cameGuarded(Class<?> type, String method) {
    String name = Type.getInternalName(type);
    // What was wanted of one class says nothing about a namesake that another loader has.
    return guarded.getOrDefault(name, Set.of()).contains(method)
        && !wantedIn(name).contains(method);
  }

  /** Asks for guards at the adds of a sampled site's class. See {@link #want} for the result. */
  public boolean wantAdds(CallStack stack, long sampledAt) {
    Class<?> type = stack.classAt(stack.caller);
    String name = Type.getInternalName(type);
    // A method reference's class is the JVM's own work, and the object that was made of it stays.
    if (stack.isLambda(stack.caller) || cameGuarded(type, ADDS)) {
      return false;
    }
    if (!Redirect.isOn(switchOf(name))) {
      turnOn(switchOf(name));
    }
    return want(type, ADDS, sampledAt);
  }

  /**
   * Asks for guards in the methods of one name.
   *
   * @return false if they should have been there when the sample was taken, or cannot be had now
   */
  public boolean want(Class<?> type, String method, long sampledAt) {
    History history = histories.get(type);
    if (history == null) {
      history = new History();
      histories.put(type, history);
    }
    if (history.done.contains(method)) {
      return sampledAt - history.changedAt < GRACE_NANOS;
    }
    boolean mayTry = history.failures == 0 || System.nanoTime() - history.retryAt >= 0;
    if (mayTry) {
      history.pending.add(method);
    }
    return mayTry;
  }

  /** The classes that must be retransformed now. The caller then calls {@link #conclude}. */
  public List<Class<?>> takeWanted() {
    List<Class<?>> classes = new ArrayList<>();
    for (Map.Entry<Class<?>, History> entry : histories.entrySet()) {
      if (!entry.getValue().pending.isEmpty()) {
        String name = Type.getInternalName(entry.getKey());
        Set<String> methods = new HashSet<>(wantedIn(name));
        methods.addAll(entry.getValue().pending);
        wanted.put(name, methods);
        classes.add(entry.getKey());
      }
    }
    return classes;
  }

  /** Takes in what {@link Retransformation#run} has returned. A refusal is tried again later. */
  public void conclude(List<Class<?>> classes, Map<Class<?>, Throwable> refused, long now) {
    for (Class<?> type : classes) {
      History history = Objects.requireNonNull(histories.get(type));
      Throwable cause = refused.get(type);
      if (cause == null) {
        history.done.addAll(history.pending);
        history.changedAt = now;
        history.failures = 0;
        refusals.remove(type.getName());
      } else {
        history.retryAt = now + (FIRST_RETRY_NANOS << Math.min(MOST_DOUBLINGS, history.failures++));
        refusals.put(type.getName(), cause);
      }
      history.pending.clear();
    }
  }

  public boolean wasRefused(Class<?> type) {
    return refusals.containsKey(type.getName());
  }

  /** A sentence for each class that was refused. */
  List<String> notes() {
    Failures failures = new Failures();
    for (Map.Entry<String, Throwable> refusal : refusals.entrySet()) {
      failures.add(refusal.getKey(), refusal.getValue(), "");
    }
    return failures.notes();
  }

  /** What has been asked of one class. */
  private static final class History {
    final Set<String> pending = new HashSet<>();
    final Set<String> done = new HashSet<>();
    long changedAt;
    long retryAt;
    int failures;
  }
}
