package dev.uncontend.profile.sample;

import dev.uncontend.model.AtomicType;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.scaffold.TypeInitializer;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.auxiliary.AuxiliaryType;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.pool.TypePool;

/**
 * Has Byte Buddy weave each of the {@link HookTemplates} around a stand-in for a method body; see
 * {@link Templates}. The build runs it, and the agent runs it again only on a JDK that has methods
 * of a new shape.
 */
public final class TemplateMaker {
  private TemplateMaker() {}

  /** Writes the templates for the running JDK under a folder of classes. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    for (String name : AtomicType.implementations()) {
      Class<?> type = Class.forName(name);
      Path file = Path.of(args[0], Templates.resourceOf(type));
      Files.createDirectories(file.getParent());
      Files.write(file, make(type));
    }
  }

  /** A class file with one method for each hook and descriptor that the type needs. */
  static byte[] make(Class<?> type) {
    Map<String, Map.Entry<Method, Class<?>>> needed = new TreeMap<>();
    for (Method method : type.getDeclaredMethods()) {
      String descriptor = Type.getMethodDescriptor(method);
      Class<?> piece =
          HookPlan.templateFor(
              AtomicType.of(type), method.getModifiers(), method.getName(), descriptor);
      if (piece != null) {
        needed.put(Templates.nameOf(piece) + descriptor, Map.entry(method, piece));
      }
    }
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V11, 0, Type.getInternalName(type), null, "java/lang/Object", null);
    for (Map.Entry<Method, Class<?>> entry : needed.values()) {
      addTemplate(writer, entry.getKey(), entry.getValue());
    }
    return writer.toByteArray();
  }

  private static void addTemplate(ClassWriter writer, Method method, Class<?> hook) {
    TypeDescription type = TypeDescription.ForLoadedType.of(method.getDeclaringClass());
    Implementation.Context context =
        Implementation.Context.Disabled.Factory.INSTANCE.make(
            type,
            new AuxiliaryType.NamingStrategy.Suffixing("unused"),
            TypeInitializer.None.INSTANCE,
            ClassFileVersion.JAVA_V11,
            ClassFileVersion.JAVA_V11,
            Implementation.Context.FrameGeneration.GENERATE);
    String descriptor = Type.getMethodDescriptor(method);
    MethodVisitor code =
        Advice.to(hook)
            .wrap(
                type,
                new MethodDescription.ForLoadedMethod(method),
                writer.visitMethod(0, Templates.nameOf(hook), descriptor, null, null),
                context,
                TypePool.Empty.INSTANCE,
                0,
                0);
    Type result = Type.getReturnType(method);
    code.visitCode();
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Splice.BODY, Splice.BODY, Type.getMethodDescriptor(result), false);
    code.visitInsn(result.getOpcode(Opcodes.IRETURN));
    code.visitMaxs(result.getSize(), Type.getArgumentsAndReturnSizes(descriptor) >> 2);
    code.visitEnd();
  }
}
