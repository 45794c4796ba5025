package dev.uncontend.naming;

import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Instructions;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Analyses every method of a class, and traces the receiver of each call on an atomic and of the
 * method's last call. Unlike the agent, it lets an exception through.
 */
public final class EveryCall {
  private final ClassLoader loader;
  private final LoadedClasses loaded;
  private LoaderCode classes;
  private long traces;

  public EveryCall(ClassLoader loader, List<Class<?>> loadedClasses) {
    this.loader = loader;
    this.loaded = new KnownClasses(loadedClasses);
    this.classes = new LoaderCode(loader, loaded);
  }

  public void trace(String className) {
    if (classes.bytes > 50 << 20) {
      classes = new LoaderCode(loader, loaded);
    }
    for (Code code : classes.methods(className.replace('.', '/'), null)) {
      List<MethodInsnNode> calls = new ArrayList<>();
      for (AbstractInsnNode instruction : code.method.instructions) {
        if (instruction instanceof MethodInsnNode call && Instructions.operandCount(call) > 0) {
          calls.add(call);
        }
      }
      for (MethodInsnNode call : calls) {
        if (call.owner.contains("Atomic") || call == calls.get(calls.size() - 1)) {
          new Tracer(classes, false).argument(code, call, 0);
          traces++;
        }
      }
    }
  }

  public long traces() {
    return traces;
  }
}
