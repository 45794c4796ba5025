package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.AtomicType;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Copies the sampling hooks into the method bodies of one of the JDK's atomic classes. */
final class AtomicWeaver extends ClassVisitor {
  private final AtomicType type;
  private final Templates templates;
  private final Set<String> delegating;
  private boolean hooked;

  private AtomicWeaver(ClassVisitor next, Class<?> woven, Set<String> delegating) {
    super(Opcodes.ASM9, next);
    this.type = AtomicType.of(woven);
    this.templates = new Templates(woven);
    this.delegating = delegating;
  }

  /**
   * Returns the woven class file.
   *
   * @throws IllegalStateException if the class has none of the expected methods
   */
  static byte[] weave(Class<?> type, byte[] classFile) {
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassWriter writer = new ClassWriter(reader, 0);
    AtomicWeaver weaver = new AtomicWeaver(writer, type, DelegatingMethods.in(reader));
    reader.accept(weaver, 0);
    if (!weaver.hooked) {
      throw new IllegalStateException(type.getName() + " has none of the usual methods");
    }
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    Class<?> template =
        delegating.contains(name + descriptor)
            ? null
            : HookPlan.templateFor(type, access, name, descriptor);
    hooked |= template != null;
    return template == null ? next : new Splice(next, templates.of(template, descriptor));
  }
}
