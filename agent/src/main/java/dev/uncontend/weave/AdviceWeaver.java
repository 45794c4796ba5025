package dev.uncontend.weave;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.model.AtomicMethod;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.pool.TypePool;

/**
 * Copies advice into the method bodies of one JDK class. It drives Byte Buddy's {@link Advice}
 * directly, because the type builders around it cost as much start-up time again.
 */
final class AdviceWeaver {
  private final AdvicePlan plan;
  private final Map<Class<?>, Advice> parsed = new HashMap<>();

  AdviceWeaver(AdvicePlan plan) {
    this.plan = plan;
  }

  /**
   * Returns the woven class file.
   *
   * @throws IllegalStateException if the class has none of the expected methods
   */
  byte[] weave(Class<?> type, byte[] classFile) {
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    Set<String> delegating = delegatingMethods(reader);
    ClassWriter writer = new ClassWriter(reader, 0);
    Weaving weaving = new Weaving(writer, type, delegating);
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

  private synchronized Advice parse(Class<?> advice) {
    if (!parsed.containsKey(advice)) {
      parsed.put(advice, Advice.to(advice));
    }
    return parsed.get(advice);
  }

  private final class Weaving extends ClassVisitor {
    private final TypeDescription type;
    private final Set<String> delegating;
    private final Map<String, Method> methods = new HashMap<>();
    private final Implementation.Context context;
    private int advised;

    Weaving(ClassVisitor next, Class<?> woven, Set<String> delegating) {
      super(Opcodes.ASM9, next);
      this.type = TypeDescription.ForLoadedType.of(woven);
      this.delegating = delegating;
      for (Method method : woven.getDeclaredMethods()) {
        methods.put(method.getName() + Type.getMethodDescriptor(method), method);
      }
      context =
          Implementation.Context.Disabled.Factory.INSTANCE.make(
              type,
              new AuxiliaryType.NamingStrategy.Suffixing("unused"),
              TypeInitializer.None.INSTANCE,
              ClassFileVersion.JAVA_V11,
              ClassFileVersion.JAVA_V11,
              Implementation.Context.FrameGeneration.GENERATE);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor visitor = super.visitMethod(access, name, descriptor, signature, exceptions);
      Method method = methods.get(name + descriptor);
      if (method == null || (access & (Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)) != 0) {
        return visitor;
      }
      List<Class<?>> advice = plan.adviceFor(method, !delegating.contains(name + descriptor));
      for (Class<?> piece : advice) {
        MethodDescription description = new MethodDescription.ForLoadedMethod(method);
        visitor =
            parse(piece).wrap(type, description, visitor, context, TypePool.Empty.INSTANCE, 0, 0);
        advised++;
      }
      return visitor;
    }
  }
}
