package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;

/** Traces an argument of the call that a stack frame is in, and caches the result. */
final class FrameTraces {
  private static final int MAX_CACHED = 10_000;
  private static final long FIRST_LIFETIME_NANOS = 100_000_000;

  private final FrameCode frameCode;
  private final ClassCache<Trace> cache = new ClassCache<>(MAX_CACHED);

  /** What one frame's code says about the argument. It holds no class. */
  static final class Trace {
    Origin origin = Origin.UNKNOWN;

    /** Set if the origin is a field. */
    @Nullable FieldName field;

    /** Whether the origin is the frame's {@code this}. */
    boolean isThis;

    /** The opcode of the call, or -1 if the code has none there, as when the JVM made the call. */
    int opcode = -1;

    /** Set if the trace is of a monitor, and the frame's line enters one. */
    @Nullable MonitorEntry monitor;

    /** Set if the call is to {@code Object.wait}. */
    WaitPurpose waitPurpose = WaitPurpose.UNKNOWN;

    /** How long the trace stays valid, or 0 if it does so forever. */
    private long lifetimeNanos;

    private long expiresAt;
  }

  FrameTraces(FrameCode frameCode) {
    this.frameCode = frameCode;
  }

  /** A receiver is argument 0. */
  Trace of(CallStack stack, int frame, int argument) {
    return of(stack.frames[frame], Callee.of(stack, frame), argument, false);
  }

  /** With {@code findsHolder}, it traces the object from whose field the argument was read. */
  Trace of(StackFrame frame, Callee callee, int argument, boolean findsHolder) {
    Class<?> type = frame.getDeclaringClass();
    String key = frameCode.keyOf(frame, callee) + argument + (findsHolder ? "+" : "");
    Trace known = cache.get(type, key);
    if (known != null && (known.lifetimeNanos == 0 || System.nanoTime() - known.expiresAt < 0)) {
      return known;
    }
    Tracer tracer = new Tracer(frameCode.visibleTo(type), findsHolder);
    Trace trace;
    try {
      trace = trace(frame, callee, argument, tracer);
      trace.field = nameOf(trace.origin, frame, tracer.classes);
    } catch (RuntimeException malformedClassFile) {
      trace = new Trace();
    }
    if (tracer.dependsOnLoadedClasses && !trace.origin.equals(Origin.UNKNOWN)) {
      // A class that is loaded later may override a getter, so the trace is repeated at growing
      // intervals. An unknown origin is final, since the class that caused it may be unloaded.
      trace.lifetimeNanos = known == null ? FIRST_LIFETIME_NANOS : 4 * known.lifetimeNanos;
      trace.expiresAt = System.nanoTime() + trace.lifetimeNanos;
    }
    cache.put(type, key, trace);
    return trace;
  }

  /** The trace of the monitor that a frame's line enters, if it is cached; otherwise null. */
  @Nullable Trace cachedMonitorAt(StackFrame frame) {
    return cache.get(frame.getDeclaringClass(), frameCode.keyOf(frame, Callee.MONITOR) + 0);
  }

  private Trace trace(StackFrame frame, Callee callee, int argument, Tracer tracer) {
    Trace trace = new Trace();
    Code code = tracer.classes.methodOf(frame);
    if (code == null) {
      // The class of a lambda is hidden and has no file, but its name starts with that of its host.
      String name = frame.getClassName();
      int hostEnd = name.indexOf('/') < 0 ? -1 : name.indexOf("$$Lambda");
      if (hostEnd >= 0) {
        String host = name.substring(0, hostEnd).replace('.', '/');
        trace.origin = new Captures(tracer).ofLambda(host, callee, argument);
      }
      return trace;
    }
    if (callee == Callee.MONITOR) {
      MonitorEntry entry = new MonitorEntry(code, frame.getLineNumber(), tracer);
      trace.origin = entry.origin;
      trace.monitor = entry.origin.equals(Origin.NONE) ? null : entry;
      return trace;
    }
    Origin origin = Origin.NONE;
    for (AbstractInsnNode each : frameCode.instructionsAt(frame, code, callee)) {
      trace.opcode = trace.opcode < 0 ? each.getOpcode() : trace.opcode;
      boolean isWrite = each.getOpcode() == Opcodes.PUTFIELD;
      origin =
          origin.or(
              isWrite ? tracer.operand(code, each, 1) : tracer.argument(code, each, argument));
    }
    trace.isThis = origin.argument == 0 && !code.isStatic();
    // The internals of the JDK's collections are too intricate to trace, but a value that one of
    // them passes to a callback can only be one of its elements.
    boolean isLost = trace.opcode >= 0 && !origin.isArgument() && origin.field == null;
    boolean isElement = isLost && !tracer.findsHolder && !code.isStatic() && isJdkCollection(frame);
    trace.origin = isElement ? Origin.argument(0, false).element() : origin;
    if (callee.name.equals("wait")) {
      trace.waitPurpose = WaitPurpose.of(code, tracer.classes);
    }
    return trace;
  }

  private static boolean isJdkCollection(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type.getName().startsWith("java.")
        && (Map.class.isAssignableFrom(type) || Iterable.class.isAssignableFrom(type));
  }

  private static @Nullable FieldName nameOf(Origin origin, StackFrame frame, LoaderCode classes) {
    if (origin.field == null) {
      return null;
    }
    String owner = origin.field.substring(0, origin.field.lastIndexOf('.'));
    Class<?> declarer =
        owner.equals(frame.getClassName()) ? frame.getDeclaringClass() : classes.loadedClass(owner);
    return new FieldName(origin.field, true, declarer == null ? "" : Jars.of(declarer));
  }
}
