package dev.uncontend.naming;

import dev.uncontend.bytecode.Assertions;
import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.runtime.FieldLayout;
import dev.uncontend.runtime.JdkInternals;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Works out the {@link Step} of a stack frame, once. The cache pins no class or loader. */
final class FrameSteps {
  private static final int MOST_CACHED = 10_000;
  private static final int MOST_TRACES_PER_LIBRARY = 200;

  /** Bounds what the code of recent traces holds until it is released. */
  private static final long MOST_LIBRARY_BYTES = 4 << 20;

  private static final long FIRST_LIFETIME_NANOS = 100_000_000;
  private static final String LAMBDA = "$$Lambda";

  private final LoadedClasses loaded;

  private final Map<Class<?>, Map<String, Step>> cache = new WeakHashMap<>();

  /** Soft, since each holds its loader, which the application may have let go of. */
  private final List<SoftReference<LoaderCode>> libraries = new ArrayList<>();

  private int cached;
  private int traces;

  FrameSteps(LoadedClasses loaded) {
    this.loaded = loaded;
  }

  /** The method that a frame is calling. */
  Callee calleeOf(CallStack stack, int frame) {
    if (frame == stack.caller && stack.isVolatileWrite()) {
      return Callee.ofField("");
    }
    StackFrame called = stack.frames[frame - 1];
    if (frame == stack.caller && called.getClassName().startsWith("java.lang.invoke.")) {
      return Callee.ofVarHandle(stack.method());
    }
    return new Callee(
        called.getMethodName(),
        loaded.descriptorOf(called),
        frame == stack.caller && stack.isRedirected());
  }

  /** Tells a frame's call from every other in its class. */
  String keyOf(StackFrame frame, Callee callee) {
    // Where offsets mean nothing, all the calls on a line share one answer.
    int offset = offsetOf(frame);
    return frame.getMethodName()
        + loaded.descriptorOf(frame)
        + frame.getLineNumber()
        + ":"
        + offset
        + " "
        + callee;
  }

  /** With {@code holders}, a field is followed on to the object that it is in. */
  Step of(StackFrame frame, Callee callee, int argument, boolean holders) {
    if (cached >= MOST_CACHED) {
      cache.clear();
      cached = 0;
    }
    Map<String, Step> ofClass = cache.get(frame.getDeclaringClass());
    if (ofClass == null) {
      ofClass = new HashMap<>();
      cache.put(frame.getDeclaringClass(), ofClass);
    }
    String key = keyOf(frame, callee) + argument + (holders ? "+" : "");
    Step known = ofClass.get(key);
    if (known != null && (known.lifetime == 0 || System.nanoTime() - known.expiresAt < 0)) {
      return known;
    }
    Step step = trace(frame, callee, argument, holders, known == null ? 0 : known.lifetime);
    cached += ofClass.put(key, step) == null ? 1 : 0;
    return step;
  }

  /** Where the object comes from whose field of this name is written on the frame's line. */
  Step ofWrite(StackFrame frame, String field) {
    return of(frame, Callee.ofField(field), 0, false);
  }

  /** The step of the monitor that the frame's line enters, if it has been worked out before. */
  Step knownMonitorAt(StackFrame frame) {
    Map<String, Step> ofClass = cache.getOrDefault(frame.getDeclaringClass(), Map.of());
    return ofClass.getOrDefault(keyOf(frame, Callee.MONITOR) + 0, Step.UNKNOWN);
  }

  /** Lets go of the class loaders and class files that recent traces used. */
  void release() {
    libraries.clear();
    traces = 0;
  }

  private Step trace(
      StackFrame frame, Callee callee, int argument, boolean holders, long lastLifetime) {
    LoaderCode library = libraryOf(frame.getDeclaringClass().getClassLoader());
    Tracer tracer = new Tracer(library);
    tracer.findsHolders = holders;
    try {
      Step step =
          frame.getClassName().indexOf('/') >= 0
              ? traceHidden(frame, callee, argument, library, tracer)
              : traceVisible(frame, callee, argument, library, tracer);
      if (step.origin.holder != null) {
        step.holder = nameOf(step.origin.holder, frame, library);
      }
      if (tracer.provisional && !step.origin.equals(Origin.UNKNOWN)) {
        // A class loaded later may override a getter, so look again, ever more rarely. What is
        // unknown stays so, since the class that made it so may be unloaded.
        step.lifetime = Math.max(FIRST_LIFETIME_NANOS, 4 * lastLifetime);
        step.expiresAt = System.nanoTime() + step.lifetime;
      }
      return step;
    } catch (RuntimeException malformedClassFile) {
      return Step.UNKNOWN;
    }
  }

  LoaderCode libraryOf(@Nullable ClassLoader loader) {
    long bytes = 0;
    LoaderCode library = null;
    for (SoftReference<LoaderCode> reference : libraries) {
      LoaderCode recent = reference.get();
      if (recent != null) {
        // Or one huge method would be read and analysed again for each of its sites.
        bytes += recent.bytes - (recent.loader == loader ? recent.bytesOfLargest : 0);
        library = recent.loader == loader ? recent : library;
      }
    }
    if (++traces > MOST_TRACES_PER_LIBRARY || bytes > MOST_LIBRARY_BYTES) {
      release();
      library = null;
    }
    if (library == null) {
      library = new LoaderCode(loader, loaded);
      libraries.add(new SoftReference<>(library));
    }
    return library;
  }

  private Step traceVisible(
      StackFrame frame, Callee callee, int argument, LoaderCode library, Tracer tracer) {
    String owner = frame.getClassName().replace('.', '/');
    Code code = codeOf(frame, owner, library);
    if (code == null) {
      return Step.UNKNOWN;
    }
    if (callee == Callee.MONITOR) {
      MonitorEntry entry = new MonitorEntry(code, frame.getLineNumber(), tracer);
      Step step = new Step(entry.origin, nameOf(entry.origin, frame, library), false, false);
      step.monitor = entry.origin.equals(Origin.NOTHING) ? null : entry;
      return step;
    }
    List<MethodInsnNode> calls = callsAt(frame, code, callee);
    Origin origin = Origin.NOTHING;
    for (AbstractInsnNode write : callee.writesIn(code, frame.getLineNumber())) {
      origin = origin.or(tracer.operand(code, write, 1));
    }
    boolean discards = !calls.isEmpty();
    boolean unread = discards && callee.isAdd();
    for (MethodInsnNode call : calls) {
      origin = origin.or(tracer.argument(code, call, argument));
      discards &= ClassFiles.discardsResult(call) || call.desc.endsWith(")V");
      unread &= ClassFiles.discardsResult(call) || Assertions.aloneRead(call, code.method, owner);
    }
    boolean self = origin.argument == 0 && !code.isStatic();
    if (!origin.isArgument()
        && origin.field == null
        && !code.isStatic()
        && !calls.isEmpty()
        && isJdkCollection(frame.getDeclaringClass())) {
      // A collection that calls back with a value from its own tangled insides.
      origin = Origin.argument(0).element();
    }
    Step step = new Step(origin, nameOf(origin, frame, library), self, discards);
    step.waitPurpose = callee.isWait() ? WaitPurpose.of(code, library) : WaitPurpose.UNKNOWN;
    step.isCallInCode = !calls.isEmpty();
    step.hasReceiver = step.isCallInCode && calls.get(0).getOpcode() != Opcodes.INVOKESTATIC;
    step.onlyAsserts = unread && !discards && skipsAssertions(frame.getDeclaringClass());
    step.defiesRewriting =
        callee.isAdd()
            && !calls.isEmpty()
            && (calls.get(0).getOpcode() == Opcodes.INVOKESPECIAL
                || (discards && Bytecodes.isFollowedByBranchTarget(calls.get(0), code.method)));
    return step;
  }

  /** Goes by the class's own field, since a class loader can enable assertions with no flag. */
  private static boolean skipsAssertions(Class<?> type) {
    long offset = FieldLayout.offsetOf(type, Assertions.DISABLED, "Z", true);
    return offset != FieldLayout.UNKNOWN && JdkInternals.getBits(type, offset, 1) != 0;
  }

  private List<MethodInsnNode> callsAt(StackFrame frame, Code code, Callee callee) {
    return code.callsAt(callee, offsetOf(frame), frame.getLineNumber());
  }

  /** The frame's offset in its class file, or -1 if an agent may have moved the instructions. */
  private int offsetOf(StackFrame frame) {
    return loaded.mayHaveMovedOffsets(frame.getClassName()) ? -1 : frame.getByteCodeIndex();
  }

  /** The instructions that a frame may be at. Empty if its class file cannot be read. */
  List<Call> callsOf(StackFrame frame, Callee callee) {
    List<Call> calls = new ArrayList<>();
    LoaderCode library = libraryOf(frame.getDeclaringClass().getClassLoader());
    String owner = frame.getClassName();
    try {
      Code code = owner.indexOf('/') >= 0 ? null : codeOf(frame, owner.replace('.', '/'), library);
      if (code != null) {
        for (MethodInsnNode instruction : callsAt(frame, code, callee)) {
          calls.add(new Call(library, code, instruction));
        }
      }
      return calls;
    } catch (RuntimeException malformedClassFile) {
      return List.of();
    }
  }

  private @Nullable Code codeOf(StackFrame frame, String owner, LoaderCode library) {
    library.preferRunningCodeOf(frame.getDeclaringClass());
    return WeakFrame.isDumped(frame)
        ? library.methodAt(owner, frame.getMethodName(), frame.getLineNumber())
        : library.method(owner, frame.getMethodName(), loaded.descriptorOf(frame));
  }

  private static boolean isJdkCollection(Class<?> type) {
    return type.getName().startsWith("java.")
        && (Map.class.isAssignableFrom(type) || Iterable.class.isAssignableFrom(type));
  }

  /** The class that the JVM generates for a lambda has no class file, but is named for its host. */
  private Step traceHidden(
      StackFrame frame, Callee callee, int argument, LoaderCode library, Tracer tracer) {
    int end = frame.getClassName().indexOf(LAMBDA);
    if (end < 0) {
      return Step.UNKNOWN;
    }
    String host = frame.getClassName().substring(0, end).replace('.', '/');
    Origin origin = new Captures(library, tracer).ofLambda(host, callee, argument);
    return new Step(
        origin, nameOf(origin, frame, library), false, loaded.descriptorOf(frame).endsWith(")V"));
  }

  private static @Nullable FieldName nameOf(Origin origin, StackFrame frame, LoaderCode library) {
    if (origin.owner == null || origin.field == null) {
      return null;
    }
    String owner = origin.owner.replace('/', '.');
    Class<?> declarer =
        owner.equals(frame.getClassName())
            ? frame.getDeclaringClass()
            : library.loadedClass(origin.owner);
    return new FieldName(
        owner + "." + origin.field, true, declarer == null ? "" : Jars.of(declarer));
  }
}
