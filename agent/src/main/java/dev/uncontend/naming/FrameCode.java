package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Finds the bytecode that a stack frame is running. It keeps what it has parsed, and with that the
 * class loaders, until {@link #release} is called.
 */
public final class FrameCode {
  /** Either limit makes it release everything early. */
  private static final int MAX_LOOKUPS = 200;

  private static final long MAX_BYTES = 4 << 20;

  private final LoadedClasses loaded;

  /** The references are soft, because the application may have let go of a loader. */
  private final List<SoftReference<LoaderCode>> recent = new ArrayList<>();

  private int lookups;

  FrameCode(LoadedClasses loaded) {
    this.loaded = loaded;
  }

  /** The call instructions that a frame may be at. Empty if its class file cannot be read. */
  public List<Call> callsAt(CallStack stack, int index) {
    StackFrame frame = stack.frames[index];
    List<Call> calls = new ArrayList<>();
    LoaderCode classes = visibleTo(frame.getDeclaringClass());
    try {
      Code code = classes.methodOf(frame);
      if (code != null) {
        for (AbstractInsnNode each : instructionsAt(frame, code, Callee.of(stack, index))) {
          calls.add(new Call(classes, code, (MethodInsnNode) each));
        }
      }
      return calls;
    } catch (RuntimeException malformedClassFile) {
      return List.of();
    }
  }

  /**
   * The instruction at the frame's offset if it fits the callee, and otherwise all that fit on the
   * frame's line, or in the whole method if the frame has no line.
   */
  List<AbstractInsnNode> instructionsAt(StackFrame frame, Code code, Callee callee) {
    List<AbstractInsnNode> found = new ArrayList<>();
    int wanted = frame.getLineNumber();
    int line = -1;
    for (AbstractInsnNode each : code.method.instructions) {
      line = each instanceof LineNumberNode ? ((LineNumberNode) each).line : line;
      if ((wanted < 0 || wanted == line) && callee.matches(each)) {
        found.add(each);
      }
    }
    int offset = found.size() > 1 ? offsetOf(frame) : -1;
    AbstractInsnNode exact = offset < 0 ? null : code.instructionAt(offset);
    return exact != null && found.contains(exact) ? List.of(exact) : found;
  }

  /** The frame's offset in its class file, or -1 if an agent may have moved the instructions. */
  private int offsetOf(StackFrame frame) {
    return loaded.mayHaveMovedOffsets(frame.getClassName()) ? -1 : frame.getByteCodeIndex();
  }

  /** A key for a {@link ClassCache} that tells a frame's call from every other in its class. */
  public String keyAt(CallStack stack, int index) {
    return keyOf(stack.frames[index], Callee.of(stack, index));
  }

  String keyOf(StackFrame frame, Callee callee) {
    String method = frame.getMethodName() + Descriptors.of(frame);
    return method + frame.getLineNumber() + ":" + offsetOf(frame) + " " + callee;
  }

  /** The code that the loader of this class sees. */
  LoaderCode visibleTo(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    long bytes = 0;
    LoaderCode found = null;
    for (SoftReference<LoaderCode> reference : recent) {
      LoaderCode each = reference.get();
      if (each != null) {
        // The largest method is exempt, or a huge one would be parsed again for each of its sites.
        bytes += each.bytes - (each.loader == loader ? each.bytesOfLargest : 0);
        found = each.loader == loader ? each : found;
      }
    }
    if (++lookups > MAX_LOOKUPS || bytes > MAX_BYTES) {
      release();
      found = null;
    }
    if (found == null) {
      found = new LoaderCode(loader, loaded);
      recent.add(new SoftReference<>(found));
    }
    return found;
  }

  void release() {
    recent.clear();
    lookups = 0;
  }
}
