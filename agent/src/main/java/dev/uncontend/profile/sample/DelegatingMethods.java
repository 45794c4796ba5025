package dev.uncontend.profile.sample;

import dev.uncontend.model.AtomicMethod;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods of an atomic class that leave their write or read to another of its methods. A
 * hook in one of those would count the operation twice.
 */
public final class DelegatingMethods extends ClassVisitor {
  private final Set<String> found = new HashSet<>();
  private final String self;

  private DelegatingMethods(String self) {
    super(Opcodes.ASM9);
    this.self = self;
  }

  /** Each is a name followed by a descriptor. */
  public static Set<String> in(ClassReader reader) {
    DelegatingMethods visitor = new DelegatingMethods(reader.getClassName());
    reader.accept(visitor, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return visitor.found;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    AtomicMethod kind = AtomicMethod.named(name);
    if (kind == null) {
      return null;
    }
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public void visitMethodInsn(
          int opcode, String owner, String callee, String ignored, boolean isInterface) {
        AtomicMethod called = owner.equals(self) ? AtomicMethod.named(callee) : null;
        if (called != null && (called != AtomicMethod.READ || called == kind)) {
          found.add(name + descriptor);
        }
      }
    };
  }
}
