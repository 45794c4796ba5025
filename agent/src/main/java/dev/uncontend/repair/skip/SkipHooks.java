package dev.uncontend.repair.skip;

import dev.uncontend.bytecode.Retransformation;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.sample.DelegatingMethods;
import dev.uncontend.repair.OnDemandHooks;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Gives the sets and compare-and-sets of an atomic class their {@link SkipPrologue}. It must be
 * installed after the sampling hooks, so that a skipped write passes none of those. A class without
 * the prologue is only slower, so a failure needs no handling.
 */
final class SkipHooks extends OnDemandHooks {
  SkipHooks(Instrumentation instrumentation) {
    super(instrumentation);
  }

  /** Watches for other tools, and changes nothing yet. */
  void install() {
    watch(AtomicType.implementations());
  }

  void arm(List<AtomicType> types) {
    List<String> names = new ArrayList<>();
    for (AtomicType type : types) {
      if (type.hasOneValue()) {
        names.add(type.implementation);
      }
    }
    conclude(Retransformation.run(request(names), instrumentation));
  }

  /** A skipped write would bypass the code that another tool has added. */
  @Override
  protected ClassVisitor hook(String className, ClassReader reader, ClassVisitor next) {
    return isChangedByAnotherTool(className)
        ? next
        : skipping(Objects.requireNonNull(AtomicType.named(className)), reader, next);
  }

  static ClassVisitor skipping(AtomicType type, ClassReader reader, ClassVisitor next) {
    Set<String> delegating = DelegatingMethods.in(reader);
    return new ClassVisitor(Opcodes.ASM9, next) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
        boolean skips =
            Modifier.isPublic(access)
                && AtomicMethod.isSkippable(name)
                && !delegating.contains(name + descriptor);
        return skips ? new SkipPrologue(code, type, descriptor) : code;
      }
    };
  }
}
