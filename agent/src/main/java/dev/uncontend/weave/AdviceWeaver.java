package dev.uncontend.weave;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Copies advice into the method bodies of one JDK class. */
final class AdviceWeaver {
  private final AdvicePlan plan;

  AdviceWeaver(AdvicePlan plan) {
    this.plan = plan;
  }

  /**
   * Returns the woven class file.
   *
   * @param maySkip false if another tool has added code, which a skipped write would bypass
   * @throws IllegalStateException if the class has none of the expected methods
   */
  byte[] weave(Class<?> type, byte[] classFile, boolean maySkip) {
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    Set<String> delegating = delegatingMethods(reader);
    ClassWriter writer = new ClassWriter(reader, 0);
    Weaving weaving = new Weaving(writer, type, delegating, maySkip);
    reader.accept(weaving, 0);
    if (weaving.advised == 0) {
      throw new IllegalStateException(type.getName() + " has none of the usual methods");
    }
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  /** The methods that leave their write or read to another method of the same class. */
  private static Set<String> delegatingMethods(ClassReader reader) {
    Set<String> delegating = new HashSet<>();
    String self = reader.getClassName();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            AtomicMethod kind = AtomicMethod.named(name);
            return new MethodVisitor(Opcodes.ASM9) {
              @Override
              public void visitMethodInsn(
                  int opcode, String owner, String callee, String ignored, boolean isInterface) {
                AtomicMethod called = owner.equals(self) ? AtomicMethod.named(callee) : null;
                if (called != null && (called != AtomicMethod.READ || called == kind)) {
                  delegating.add(name + descriptor);
                }
              }
            };
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return delegating;
  }

  private final class Weaving extends ClassVisitor {
    private final String type;
    private final Templates templates;
    private final Set<String> delegating;
    private final boolean maySkip;
    private int advised;

    Weaving(ClassVisitor next, Class<?> woven, Set<String> delegating, boolean maySkip) {
      super(Opcodes.ASM9, next);
      this.type = woven.getName();
      this.templates = new Templates(woven);
      this.delegating = delegating;
      this.maySkip = maySkip;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor visitor = super.visitMethod(access, name, descriptor, signature, exceptions);
      boolean leaf = !delegating.contains(name + descriptor);
      AtomicType known = AtomicType.named(type);
      if (maySkip && leaf && known != null && plan.skips(known, access, name)) {
        visitor = new SkipPrologue(visitor, known, descriptor);
      }
      for (Class<?> advice : plan.adviceFor(type, access, name, descriptor, leaf)) {
        visitor = new Splice(visitor, templates.of(advice, descriptor));
        advised++;
      }
      return visitor;
    }
  }
}
