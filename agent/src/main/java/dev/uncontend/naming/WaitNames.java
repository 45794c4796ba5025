package dev.uncontend.naming;

import dev.uncontend.model.Access;
import dev.uncontend.model.Location;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.WordType;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the monitor or the lock that a thread's stack is at. The thread may have moved on since it
 * was seen waiting, so a stack is believed only where its code does ask for one.
 */
public final class WaitNames {
  private static final WordType MONITOR = new WordType("synchronized", Access.MONITOR, false);

  private final Namer namer;

  public WaitNames(Namer namer) {
    this.namer = namer;
  }

  /**
   * Whether a wait with this stack is no contention: the thread was woken from waiting for work,
   * needs a class that another is loading for the first time, or is inside the agent.
   */
  public boolean isHarmless(StackFrame[] frames) {
    for (int i = 0; i < frames.length; i++) {
      String type = frames[i].getClassName();
      String method = frames[i].getMethodName();
      if (type.endsWith("Synchronizer$ConditionObject")
          || type.startsWith("sun.instrument.")
          || method.equals("<clinit>")
          || (method.equals("loadClass") && isCalledByTheJvm(frames, i))) {
        return true;
      }
    }
    return false;
  }

  private boolean isCalledByTheJvm(StackFrame[] frames, int frame) {
    return frame + 1 < frames.length
        && !frames[frame + 1].getMethodName().equals("forName0")
        && !frames[frame + 1].getMethodName().startsWith("loadClass")
        && !namer.step(CallStack.atSite(frames), frame + 1, 0).isCallInCode;
  }

  /**
   * The index of the frame that called {@code Object.wait}, if the stack is in that; otherwise 0.
   */
  public static int callerOfWait(StackFrame[] frames) {
    int frame = 0;
    while (frame < frames.length - 1
        && frames[frame].getClassName().equals("java.lang.Object")
        && frames[frame].getMethodName().startsWith("wait")) {
      frame++;
    }
    return frame;
  }

  /** Why the thread is in {@code Object.wait}. The JDK's own code waits there only for work. */
  public WaitPurpose purposeOfWait(StackFrame[] frames) {
    CallStack stack = CallStack.atSite(frames);
    int caller = callerOfWait(frames);
    return stack.isApplication(caller)
        ? namer.step(stack, caller, 0).waitPurpose
        : WaitPurpose.WORK;
  }

  /** The monitor in whose {@code wait} the thread is. It is named as an entry into it would be. */
  public WaitSite waitedIn(StackFrame[] frames) {
    int caller = callerOfWait(frames);
    Step step = namer.step(CallStack.atSite(frames), caller, 0);
    CallStack stack = CallStack.atSite(Arrays.copyOfRange(frames, caller, frames.length));
    return new WaitSite(nameOf(step, stack), MONITOR, stack, true);
  }

  /** The line of the innermost frame. */
  public Location placeOf(StackFrame[] frames) {
    return namer.site(
        CallStack.atSite(Arrays.copyOfRange(frames, callerOfWait(frames), frames.length)));
  }

  /**
   * The monitor that the innermost frame enters, or null. A running thread must do nothing else
   * there. It could be anywhere, so its code is not read unless a waiter has been seen on its line.
   */
  public @Nullable WaitSite monitorAt(StackFrame[] frames, boolean running, int holderLine) {
    Step step =
        running
            ? namer.steps.knownMonitorAt(frames[0])
            : namer.steps.of(frames[0], Callee.MONITOR, 0, false);
    MonitorEntry entry = step.monitor;
    if (entry == null || (running && !entry.isBare)) {
      return null;
    }
    CallStack stack = CallStack.atSite(frames);
    return new WaitSite(nameOf(step, stack), MONITOR, stack, entry.isHeldAt(holderLine));
  }

  private FieldName nameOf(Step monitor, CallStack stack) {
    FieldName call = stack.isApplication(0) ? null : nameOfCallIntoJdk(stack);
    if (call != null) {
      return call;
    }
    FieldName field =
        monitor.origin.isArgument()
            ? heldByApplication(namer.follow(stack, 1, monitor.origin.argument, null))
            : monitor.field;
    Location site = namer.locationAt(stack, 0);
    return field != null
        ? field
        : new FieldName(site.className + "." + site.method, false, site.jar);
  }

  /** A field of the JDK's says only that an executor or the like has called the object. */
  private static @Nullable FieldName heldByApplication(@Nullable FieldName field) {
    return field == null || field.name.startsWith("java.") ? null : field;
  }

  /**
   * The field whose object the application called, or else the line of that call, if it made one.
   */
  private @Nullable FieldName nameOfCallIntoJdk(CallStack stack) {
    int frame = 0;
    while (frame < stack.size() && !stack.isApplication(frame)) {
      frame++;
    }
    if (frame == stack.size()) {
      return null;
    }
    boolean hasReceiver = namer.step(stack, frame, 0).hasReceiver;
    FieldName field = hasReceiver ? namer.follow(stack, frame, 0, null) : null;
    Location call = namer.locationAt(stack, frame);
    return field != null
            && (heldByApplication(field) != null || field.name.startsWith("java.lang.System."))
        ? field
        : new FieldName(call.className + "." + call.method + ":" + call.line, false, call.jar);
  }

  /**
   * The lock, or the queue around it, whose slow path the stack is in; else null. It is named as
   * its writes are, so that both end up in one hotspot.
   */
  public @Nullable WaitSite lockAt(StackFrame[] frames, boolean running) {
    int first = 0;
    while (first < frames.length && isPausing(frames[first])) {
      first++;
    }
    Structure innermost =
        first == frames.length ? null : Structure.named(frames[first].getClassName());
    if (innermost == null || !(first > 0 || isSlowPath(innermost, frames[first]))) {
      return null;
    }
    CallStack stack = new CallStack(Arrays.copyOfRange(frames, first, frames.length));
    Structure outermost = stack.structure;
    if (outermost == null || !isAtLock(stack, outermost, running)) {
      return null;
    }
    FieldName field = namer.nameOfArgument(stack, 0);
    // Some releases of the JDK guard a stream with a lock where others use a monitor.
    FieldName call = field.name.startsWith("jdk.internal.") ? nameOfCallIntoJdk(stack) : null;
    return call != null
        ? new WaitSite(call, MONITOR, stack, true)
        : new WaitSite(
            field, new WordType(outermost.simpleName, Access.SYNCHRONIZER, false), stack, true);
  }

  /** A StampedLock queues its waiters itself, and on Java 11 they spin for milliseconds first. */
  private static boolean isSlowPath(Structure structure, StackFrame frame) {
    return structure.isCustom()
        || (structure == Structure.STAMPED_LOCK && frame.getMethodName().startsWith("acquire"));
  }

  private static boolean isPausing(StackFrame frame) {
    return frame.getClassName().equals("java.util.concurrent.locks.LockSupport")
        || (frame.getClassName().equals("java.lang.Thread")
            && frame.getMethodName().equals("onSpinWait"))
        || (frame.getClassName().equals("jdk.internal.misc.Unsafe")
            && frame.getMethodName().endsWith("park"));
  }

  /** A running thread inside a queue may be waking a consumer, which is the queue's job. */
  private static boolean isAtLock(CallStack stack, Structure outermost, boolean running) {
    if (running || outermost.role == Role.LOCK) {
      return outermost.role == Role.LOCK;
    }
    for (int i = 0; i < stack.caller; i++) {
      if (Structure.named(stack.frames[i].getClassName()) == Structure.REENTRANT_LOCK) {
        return true;
      }
    }
    return outermost.isCustom() && stack.isApplication(stack.caller);
  }
}
