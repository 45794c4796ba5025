package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Structure;
import dev.uncontend.runtime.RuntimeNames;
import java.lang.StackWalker.StackFrame;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sampled stack, split where the JDK's methods of the write end and their caller begins. */
public final class CallStack {
  private static final String ATOMICS = "java.util.concurrent.atomic.";

  private static final String HANDLES = "java.lang.invoke.";

  final StackFrame[] frames;

  /** The index of the frame that called the atomic, the handle, or the lock or queue. */
  public final int caller;

  /** The JDK's lock or queue that the write is part of, if any. */
  public final @Nullable Structure structure;

  /** The simple name of the adder's class, if the write is an adder's. */
  public final @Nullable String adder;

  /**
   * The frames are innermost first, and the first is the method that was sampled, or the entry
   * point of a dropped add.
   */
  public CallStack(StackFrame[] frames) {
    this.frames = frames;
    String first = frames.length == 0 ? ATOMICS : frames[0].getClassName();
    String inside = first.startsWith(HANDLES) ? HANDLES : ATOMICS;
    int index = 1;
    while (index < frames.length && frames[index].getClassName().startsWith(inside)) {
      index++;
    }
    int adderCaller = first.startsWith(HANDLES) ? Adders.callerOf(frames, index) : -1;
    if (adderCaller >= 0) {
      String name = frames[adderCaller - 1].getClassName();
      caller = adderCaller;
      structure = null;
      adder = name.substring(name.lastIndexOf('.') + 1);
      return;
    }
    adder = null;
    // The atomics inside a lock or a queue keep their own names.
    boolean mayBeInStructure = !first.startsWith(ATOMICS);
    Structure outermost = mayBeInStructure ? Structure.named(first) : null;
    for (; mayBeInStructure && index < frames.length; index++) {
      String name = frames[index].getClassName();
      Structure next = Structure.named(name);
      if (next == null && !(outermost != null && name.startsWith("java.util.Abstract"))) {
        break;
      }
      outermost = next == null || (next.isCustom() && outermost != null) ? outermost : next;
    }
    caller = index;
    structure = outermost;
  }

  private CallStack(StackFrame[] frames, int caller) {
    this.frames = frames;
    this.caller = caller;
    this.structure = null;
    this.adder = null;
  }

  /** A stack whose innermost frame is the site itself, as at a monitor. */
  static CallStack atSite(StackFrame[] frames) {
    return new CallStack(frames, 0);
  }

  /** Whether the write is inside a lock, a queue or an adder, which is reported as a whole. */
  public boolean isInsideWhole() {
    return structure != null || adder != null;
  }

  /** The number of frames. */
  public int size() {
    return frames.length;
  }

  /** The method that wrote or read the word, such as {@code updateAndGet}. */
  public String method() {
    return frames[frames[0].getClassName().startsWith(ATOMICS) ? caller - 1 : 0].getMethodName();
  }

  /** What that method does. */
  public AtomicMethod kind() {
    if (isVolatileWrite()) {
      return AtomicMethod.SET;
    }
    if (adder != null) {
      return AtomicMethod.ADD;
    }
    AtomicMethod kind = AtomicMethod.ofAny(method());
    return kind != null
        ? kind
        : structure != null ? AtomicMethod.COMPARE_AND_SET : AtomicMethod.READ;
  }

  /** Whether it is an operation of one of the atomic classes. */
  public boolean isAtomic() {
    return frames[0].getClassName().startsWith(ATOMICS) && !isVolatileWrite();
  }

  /** Whether it is a plain write of a volatile field, which is sampled by a call in front of it. */
  public boolean isVolatileWrite() {
    return RuntimeNames.isVolatileEntryPoint(frames[0].getClassName());
  }

  /** Whether a read before the write would show that it changes nothing. */
  public boolean storesKnownValue() {
    return isVolatileWrite()
        || (isAtomic() && AtomicMethod.storesKnownValue(frames[0].getMethodName()));
  }

  /** Whether a frame runs code that the application brought, and has a class file. */
  public boolean isApplication(int frame) {
    return frame < frames.length && isApplication(frames[frame]);
  }

  /** Whether a frame is of a class that the JVM made for a lambda or a method reference. */
  public boolean isLambda(int frame) {
    return frames[frame].getClassName().contains("$$Lambda");
  }

  /** Whether the call is a dropped add that the agent has rewritten. */
  public boolean isRedirected() {
    return RuntimeNames.isAddEntryPoint(frames[caller - 1].getClassName());
  }

  /** The frame that a reader would call the call site, or null if the stack ends before one. */
  @Nullable StackFrame site() {
    for (int i = caller; i < frames.length; i++) {
      if (!isPlumbing(frames[i])) {
        return frames[i];
      }
    }
    return null;
  }

  /**
   * Whether the agent could rewrite the call: it is the application's, or one of its method
   * references.
   */
  public boolean isRewritable() {
    return caller < frames.length
        && (isApplication(frames[caller])
            || (frames[caller].getClassName().contains("$$Lambda")
                && !ClassFiles.isJdk(frames[caller].getDeclaringClass().getClassLoader())));
  }

  /** The first application frame, if the site itself is in the JDK. */
  @Nullable StackFrame applicationFrame() {
    StackFrame site = site();
    for (int i = caller; site != null && !isApplication(site) && i < frames.length; i++) {
      if (isApplication(frames[i])) {
        return frames[i];
      }
    }
    return null;
  }

  /** The first application frame that is not in the jar or folder of the site, or null. */
  @Nullable StackFrame firstOutside(StackFrame site) {
    ProtectionDomain home = site.getDeclaringClass().getProtectionDomain();
    for (int i = caller; i < frames.length; i++) {
      if (isApplication(frames[i])
          && !Jars.isSameSource(frames[i].getDeclaringClass().getProtectionDomain(), home)) {
        return frames[i];
      }
    }
    return null;
  }

  /** {@code Class.method} for each frame from the outermost to the site, each interned. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int i = frames.length - 1; i >= caller; i--) {
      if (!isPlumbing(frames[i])) {
        names.add((frames[i].getClassName() + "." + methodOf(frames[i])).intern());
      }
    }
    return names;
  }

  /**
   * Java 11 gives a stub's name to a method that was running when some tool redefined its class.
   */
  static String methodOf(StackFrame frame) {
    return frame.getMethodName().equals("throwNoSuchMethodError")
        ? "unknown"
        : frame.getMethodName();
  }

  private static boolean isApplication(StackFrame frame) {
    return !isPlumbing(frame) && !ClassFiles.isJdk(frame.getDeclaringClass().getClassLoader());
  }

  /** Generated and reflective frames, whose names differ between runs and mean nothing to users. */
  private static boolean isPlumbing(StackFrame frame) {
    String name = frame.getClassName();
    return name.indexOf('/') >= 0
        || name.startsWith("java.lang.invoke.")
        || name.startsWith("jdk.internal.reflect.")
        || name.equals("java.lang.reflect.Method")
        || (name.equals("java.lang.Thread") && frame.getMethodName().equals("runWith"));
  }

  /** The class whose code a frame runs. */
  public Class<?> classAt(int frame) {
    return frames[frame].getDeclaringClass();
  }
}
