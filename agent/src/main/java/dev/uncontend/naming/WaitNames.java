package dev.uncontend.naming;

import dev.uncontend.model.Access;
import dev.uncontend.model.Location;
import dev.uncontend.model.Role;
import dev.uncontend.model.Structure;
import dev.uncontend.model.WordType;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Names the monitor or the lock that a thread waits for. The thread may have moved on between the
 * poll and its stack trace, so a stack counts only if its code really acquires one at that point.
 */
public final class WaitNames {
  private static final WordType MONITOR = new WordType("synchronized", Access.MONITOR, false);

  private final Namer namer;

  public WaitNames(Namer namer) {
    this.namer = namer;
  }

  /**
   * Whether a wait with this stack is not contention: the thread is returning from a wait on a
   * condition, needs a class that is being loaded or initialised, or is inside an agent's
   * transformer.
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

  /** Whether the JVM called this frame to resolve a class, and not the code of the next frame. */
  private boolean isCalledByTheJvm(StackFrame[] frames, int frame) {
    return frame + 1 < frames.length
        && !frames[frame + 1].getMethodName().equals("forName0")
        && !frames[frame + 1].getMethodName().startsWith("loadClass")
        && namer.traces.of(CallStack.withSiteAt(frames, frame), 1, 0).opcode < 0;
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
    return CallStack.withSiteAt(frames, 0).isApplication(callerOfWait(frames))
        ? traceOfWait(frames).waitPurpose
        : WaitPurpose.WORK;
  }

  /**
   * The monitor on which the thread has called {@code wait}, named as an entry into it would be.
   */
  public WaitSite waitedIn(StackFrame[] frames) {
    CallStack stack = CallStack.withSiteAt(frames, callerOfWait(frames));
    return new WaitSite(nameOf(traceOfWait(frames), stack), MONITOR, stack, true);
  }

  private FrameTraces.Trace traceOfWait(StackFrame[] frames) {
    return namer.traces.of(CallStack.withSiteAt(frames, 0), callerOfWait(frames), 0);
  }

  /** The line of the innermost frame outside {@code Object.wait}. */
  public Location placeOf(StackFrame[] frames) {
    return namer.site(CallStack.withSiteAt(frames, callerOfWait(frames)));
  }

  /**
   * The monitor that the innermost frame enters, or null.
   *
   * <p>A running thread counts only if its line does nothing but enter. Such a thread could be
   * anywhere, so no code is read for it: a blocked thread must have been seen on its line before.
   */
  public @Nullable WaitSite monitorAt(StackFrame[] frames, boolean running, int holderLine) {
    FrameTraces.Trace trace =
        running
            ? namer.traces.cachedMonitorAt(frames[0])
            : namer.traces.of(frames[0], Callee.MONITOR, 0, false);
    if (trace == null || trace.monitor == null || (running && !trace.monitor.onlyEnters)) {
      return null;
    }
    boolean mayBeHeld = trace.monitor.isHeldAt(holderLine);
    CallStack stack = CallStack.withSiteAt(frames, 0);
    return new WaitSite(nameOf(trace, stack), MONITOR, stack, mayBeHeld);
  }

  private FieldName nameOf(FrameTraces.Trace monitor, CallStack stack) {
    FieldName call = stack.isApplication(0) ? null : nameOfCallIntoJdk(stack);
    if (call != null) {
      return call;
    }
    FieldName field = namer.follow(stack, 0, monitor);
    Location site = namer.locationAt(stack, 0);
    // A field of the JDK in an outer frame only shows that an executor or the like made the call.
    return field == null || (monitor.origin.isArgument() && field.name.startsWith("java."))
        ? new FieldName(site.className + "." + site.method, false, site.jar)
        : field;
  }

  /**
   * Names a wait inside the JDK after the field whose object the application called, or else after
   * the line of that call. Null if the stack has no application frame.
   */
  private @Nullable FieldName nameOfCallIntoJdk(CallStack stack) {
    int frame = stack.firstApplicationFrame(0);
    if (frame == stack.size()) {
      return null;
    }
    int opcode = namer.traces.of(stack, frame, 0).opcode;
    boolean hasReceiver = opcode >= 0 && opcode != Opcodes.INVOKESTATIC;
    FieldName field = hasReceiver ? namer.follow(stack, frame, 0, null) : null;
    return field != null
            && (!field.name.startsWith("java.") || field.name.startsWith("java.lang.System."))
        ? field
        : Namer.nameOfLine(namer.locationAt(stack, frame));
  }

  /**
   * The lock in whose slow path the stack is, or the queue that contains that lock; otherwise null.
   * It gets the same name as its writes do, so that both end up in one hotspot.
   */
  public @Nullable WaitSite lockAt(StackFrame[] frames, boolean running) {
    int first = 0;
    while (first < frames.length && isParkingOrSpinning(frames[first])) {
      first++;
    }
    Structure innermost =
        first == frames.length ? null : Structure.named(frames[first].getClassName());
    if (innermost == null || !(first > 0 || isSlowPath(innermost, frames[first]))) {
      return null;
    }
    CallStack stack = new CallStack(Arrays.copyOfRange(frames, first, frames.length));
    Structure outermost = stack.structure;
    if (outermost == null || !waitsForLock(stack, outermost, running)) {
      return null;
    }
    FieldName field = namer.orSite(namer.follow(stack, stack.caller, 0, null), stack);
    // Some releases of the JDK guard a stream with a lock where others use a monitor.
    FieldName call = field.name.startsWith("jdk.internal.") ? nameOfCallIntoJdk(stack) : null;
    return call != null
        ? new WaitSite(call, MONITOR, stack, true)
        : new WaitSite(
            field, new WordType(outermost.simpleName, Access.SYNCHRONIZER, false), stack, true);
  }

  /**
   * A slow path is in a synchronizer's queueing code. {@code StampedLock} has its own, in which a
   * waiter on Java 11 spins for milliseconds before it parks.
   */
  private static boolean isSlowPath(Structure structure, StackFrame frame) {
    return structure.isCustom()
        || (structure == Structure.STAMPED_LOCK && frame.getMethodName().startsWith("acquire"));
  }

  private static boolean isParkingOrSpinning(StackFrame frame) {
    return frame.getClassName().equals("java.util.concurrent.locks.LockSupport")
        || (frame.getClassName().equals("java.lang.Thread")
            && frame.getMethodName().equals("onSpinWait"))
        || (frame.getClassName().equals("jdk.internal.misc.Unsafe")
            && frame.getMethodName().endsWith("park"));
  }

  /**
   * Whether the thread waits for mutual exclusion, and not for an item or a permit. A running
   * thread counts only inside a lock, because inside a queue it may just be waking a consumer.
   */
  private static boolean waitsForLock(CallStack stack, Structure outermost, boolean running) {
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
