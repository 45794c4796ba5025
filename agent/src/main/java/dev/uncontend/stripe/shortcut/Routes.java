package dev.uncontend.stripe.shortcut;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.runtime.stripe.Hop;
import dev.uncontend.runtime.stripe.Operand;
import dev.uncontend.runtime.stripe.Route;
import dev.uncontend.runtime.stripe.Shortcut;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Gathers what a {@link Rehearsal} finds: the objects that must be there, and the one add. */
final class Routes {
  /** None of these leads to another, since the way to that one checks it too. */
  private final List<Reached> required = new ArrayList<>();

  /** The method's reads of fields that can change, in its order. */
  private final List<Reached> reads = new ArrayList<>();

  private @Nullable Reached target;
  private @Nullable Reached updater;
  private @Nullable Operand index;
  private @Nullable Operand delta;
  private String lastClass = "";
  private String lastMethod = "";

  /** Notes an object that must not be null. Nothing may depend on one after the add. */
  void require(Reached reached) throws NoShortcut {
    NoShortcut.unless(target == null && reached.object != null);
    for (int i = 0; i < required.size(); i++) {
      if (reached.leadsTo(required.get(i))) {
        return;
      }
      if (required.get(i).leadsTo(reached)) {
        required.set(i, reached);
        return;
      }
    }
    required.add(reached);
  }

  /** Notes the read of a field. */
  void read(Reached value) throws NoShortcut {
    require(value);
    if (value.canChange) {
      reads.add(value);
    }
  }

  /** Returns whether the call is one of the JDK's adds, and if so takes it for the method's. */
  boolean acceptsAdd(MethodInsnNode call, Class<?> owner, List<Object> operands) throws NoShortcut {
    boolean single =
        AtomicLong.class.isAssignableFrom(owner) || AtomicInteger.class.isAssignableFrom(owner);
    boolean array =
        AtomicLongArray.class.isAssignableFrom(owner)
            || AtomicIntegerArray.class.isAssignableFrom(owner);
    boolean field =
        owner == AtomicLongFieldUpdater.class || owner == AtomicIntegerFieldUpdater.class;
    boolean wide =
        AtomicLong.class.isAssignableFrom(owner)
            || AtomicLongArray.class.isAssignableFrom(owner)
            || owner == AtomicLongFieldUpdater.class;
    boolean byOne = call.name.contains("crement");
    String number = wide ? "J" : "I";
    String descriptor =
        "("
            + (array ? "I" : field ? "Ljava/lang/Object;" : "")
            + (byOne ? "" : number)
            + ")"
            + number;
    if (!(single || array || field)
        || call.getOpcode() != Opcodes.INVOKEVIRTUAL
        || AtomicMethod.named(call.name) != AtomicMethod.ADD
        || !call.desc.equals(descriptor)) {
      return false;
    }
    Reached atomic = Rehearsal.as(Reached.class, operands.get(0));
    Reached holder = field ? Rehearsal.as(Reached.class, operands.get(1)) : atomic;
    require(atomic);
    require(holder);
    updater = field ? atomic : null;
    index = array ? Rehearsal.as(Operand.class, operands.get(1)) : null;
    delta =
        byOne
            ? Operand.constant(call.name.contains("ecrement") ? -1 : 1)
            : Rehearsal.as(Operand.class, operands.get(operands.size() - 1));
    target = holder;
    return true;
  }

  void endsIn(String className, String method) {
    lastClass = className;
    lastMethod = method;
  }

  Shortcut toShortcut() throws NoShortcut {
    Reached last = NoShortcut.unlessPresent(target);
    List<Reached> ends = new ArrayList<>(required);
    ends.remove(last);
    ends.remove(updater);
    ends.add(last);
    List<Reached> toTarget = pathsTo(ends);
    List<Reached> toUpdater = pathsTo(updater == null ? List.of() : List.of(updater));
    requireSameReads(toTarget, toUpdater);
    return new Shortcut(
        routeOf(toTarget),
        updater == null ? null : routeOf(toUpdater),
        index,
        NoShortcut.unlessPresent(delta),
        lastClass,
        lastMethod);
  }

  private static List<Reached> pathsTo(List<Reached> ends) {
    List<Reached> path = new ArrayList<>();
    for (Reached end : ends) {
      end.appendPath(path);
    }
    return path;
  }

  /**
   * Each path starts over at an operand, so two that share a field would read it twice, and could
   * then pair objects that the method never saw together. So could reads in another order.
   */
  private void requireSameReads(List<Reached> first, List<Reached> second) throws NoShortcut {
    List<Reached> repeated = new ArrayList<>();
    for (List<Reached> path : List.of(first, second)) {
      for (Reached step : path) {
        if (step.canChange) {
          repeated.add(step);
        }
      }
    }
    NoShortcut.unless(repeated.equals(reads));
  }

  private static Route routeOf(List<Reached> path) throws NoShortcut {
    NoShortcut.unless(path.size() <= Route.MOST_HOPS);
    Hop[] hops = new Hop[path.size()];
    for (int i = 0; i < hops.length; i++) {
      hops[i] = path.get(i).toHop();
    }
    return new Route(hops);
  }
}
