package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Structure;
import dev.uncontend.runtime.Descriptors;
import dev.uncontend.runtime.RuntimeNames;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A sampled stack, innermost frame first. It knows where the JDK's frames that carry out the write
 * end, and the code that asked for the write begins.
 */
public final class CallStack {
  private static final String ATOMICS = "java.util.concurrent.atomic.";

  private static final String HANDLES = "java.lang.invoke.";

  /** The package of this project's adders, without the first part, which a build may relocate. */
  private static final String OUR_ADDERS = "uncontend.adders.";

  /** The methods of {@code ExactCounter} that write a single word, as those of an atomic do. */
  private static final Set<String> UNSTRIPED_METHODS =
      Set.of("addAndGet", "compareAndSet", "getAndSet", "set");

  public final StackFrame[] frames;

  /** The index of the frame that called the atomic, the handle, or the lock or queue. */
  public final int caller;

  /** The JDK's lock or queue that the write is part of, if any. */
  public final @Nullable Structure structure;

  /** The simple name of the adder's class, if the write is an adder's. */
  public final @Nullable String adder;

  /** The first frame is the method that was sampled, or the entry point of a dropped add. */
  public CallStack(StackFrame[] frames) {
    this.frames = frames;
    String first = frames.length == 0 ? ATOMICS : frames[0].getClassName();
    String inside = first.startsWith(HANDLES) ? HANDLES : ATOMICS;
    int index = 1;
    while (index < frames.length && frames[index].getClassName().startsWith(inside)) {
      index++;
    }
    int end = index;
    while (first.startsWith(HANDLES) && end < frames.length && isAdder(frames[end])) {
      end++;
    }
    if (end > index && !UNSTRIPED_METHODS.contains(frames[end - 1].getMethodName())) {
      String name = frames[end - 1].getClassName();
      caller = end;
      structure = null;
      adder = name.substring(name.lastIndexOf('.') + 1);
      return;
    }
    adder = null;
    // A write inside a lock or a queue is attributed to the outermost one, unless it is made
    // through an atomic, which keeps its own name.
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

  /** The stack from one frame outwards, where that frame is the site itself, as at a monitor. */
  static CallStack withSiteAt(StackFrame[] frames, int site) {
    return new CallStack(Arrays.copyOfRange(frames, site, frames.length), 0);
  }

  private static boolean isAdder(StackFrame frame) {
    String name = frame.getClassName();
    return name.startsWith(ATOMICS)
        ? name.endsWith("Adder") || name.endsWith("Accumulator") || name.contains(".Striped64")
        : name.contains(OUR_ADDERS);
  }

  /** Whether the write is inside a lock, a queue or an adder, which is reported as a whole. */
  public boolean isInsideWhole() {
    return structure != null || adder != null;
  }

  public int size() {
    return frames.length;
  }

  /** The method that wrote or read the word, such as {@code updateAndGet}. */
  public String method() {
    return frames[frames[0].getClassName().startsWith(ATOMICS) ? caller - 1 : 0].getMethodName();
  }

  /** The kind of operation that was sampled. */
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

  /** Whether the operation belongs to one of the atomic classes. */
  public boolean isAtomic() {
    return frames[0].getClassName().startsWith(ATOMICS) && !isVolatileWrite();
  }

  /** Whether the operation is an assignment to a volatile field, sampled by a hook before it. */
  public boolean isVolatileWrite() {
    return RuntimeNames.isVolatileEntryPoint(frames[0].getClassName());
  }

  /**
   * Whether the new value is known beforehand, so that a read could show the write to be needless.
   */
  public boolean storesKnownValue() {
    return isVolatileWrite()
        || (isAtomic() && AtomicMethod.storesKnownValue(frames[0].getMethodName()));
  }

  /** Whether a frame runs code of the application or its libraries that is not generated. */
  public boolean isApplication(int frame) {
    return frame < frames.length && !isGenerated(frames[frame]) && !isJdk(frame);
  }

  /** Whether a frame is of a class that the JVM made for a lambda or a method reference. */
  public boolean isLambda(int frame) {
    return frames[frame].getClassName().contains("$$Lambda");
  }

  public boolean returnsVoid(int frame) {
    return Descriptors.of(frames[frame]).endsWith(")V");
  }

  /** Whether the call is a dropped add that the agent has rewritten. */
  public boolean isRedirected() {
    return RuntimeNames.isAddEntryPoint(frames[caller - 1].getClassName());
  }

  /** Whether the agent could rewrite the call: the application or a lambda of it made the call. */
  public boolean isRewritable() {
    return isApplication(caller) || (caller < frames.length && isLambda(caller) && !isJdk(caller));
  }

  /** The index of the frame that a reader would regard as the call site, or the stack's size. */
  int site() {
    int frame = caller;
    while (frame < frames.length && isGenerated(frames[frame])) {
      frame++;
    }
    return frame;
  }

  /** The index of the first application frame from this one outwards, or the stack's size. */
  int firstApplicationFrame(int from) {
    int frame = from;
    while (frame < frames.length && !isApplication(frame)) {
      frame++;
    }
    return frame;
  }

  /** {@code Class.method} for each frame from the outermost to the site, each interned. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int i = frames.length - 1; i >= caller; i--) {
      if (!isGenerated(frames[i])) {
        names.add((frames[i].getClassName() + "." + methodOf(frames[i])).intern());
      }
    }
    return names;
  }

  /** Java 11 reports a stub's name for a method that was running when its class was redefined. */
  static String methodOf(StackFrame frame) {
    return frame.getMethodName().equals("throwNoSuchMethodError")
        ? "unknown"
        : frame.getMethodName();
  }

  private boolean isJdk(int frame) {
    return ClassFiles.isJdk(classAt(frame).getClassLoader());
  }

  /** Generated and reflective frames, whose names differ between runs and mean nothing to users. */
  private static boolean isGenerated(StackFrame frame) {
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
