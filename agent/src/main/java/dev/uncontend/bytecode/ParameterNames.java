package dev.uncontend.bytecode;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.ParameterNode;

/**
 * The names and modifiers that {@code javac -parameters} recorded for one class's parameters.
 *
 * <p>Before Java 19, HotSpot leaves them out of the class file that it rebuilds for a
 * retransformation (JDK-8240908). Spring and Jackson bind by those names, so they are noted
 * beforehand and written back.
 */
final class ParameterNames {
  static final boolean JVM_LOSES_THEM = Runtime.version().feature() < 19;

  /** From a method's name and descriptor to its parameters, for the methods that have any names. */
  private final Map<String, List<ParameterNode>> byMethod = new HashMap<>();

  private ParameterNames() {}

  /**
   * Reads a class's parameter names, or returns null if they cannot be determined.
   *
   * <p>Reflection is asked first, because the file that a loader offers may be of another version.
   * It fails if any method's signature names a missing class.
   */
  static @Nullable ParameterNames of(Class<?> type) {
    try {
      return byReflection(type);
    } catch (LinkageError | RuntimeException notReflectable) {
      byte[] classFile = ClassFiles.of(type);
      return classFile == null ? null : inClassFile(classFile);
    }
  }

  private static ParameterNames byReflection(Class<?> type) {
    ParameterNames names = new ParameterNames();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      names.note("<init>" + Type.getConstructorDescriptor(constructor), constructor);
    }
    for (Method method : type.getDeclaredMethods()) {
      names.note(method.getName() + Type.getMethodDescriptor(method), method);
    }
    return names;
  }

  private void note(String key, Executable method) {
    List<ParameterNode> parameters = new ArrayList<>();
    boolean recorded = false;
    for (Parameter parameter : method.getParameters()) {
      String name = parameter.isNamePresent() ? parameter.getName() : null;
      parameters.add(new ParameterNode(name, parameter.getModifiers()));
      recorded |= name != null || parameter.getModifiers() != 0;
    }
    if (recorded) {
      byMethod.put(key, parameters);
    }
  }

  private static @Nullable ParameterNames inClassFile(byte[] classFile) {
    ClassNode outline = new ClassNode();
    try {
      new ClassReader(ClassFiles.readable(classFile)).accept(outline, ClassReader.SKIP_CODE);
    } catch (RuntimeException unreadable) {
      return null;
    }
    ParameterNames names = new ParameterNames();
    for (MethodNode method : outline.methods) {
      if (method.parameters != null) {
        names.byMethod.put(method.name + method.desc, method.parameters);
      }
    }
    return names;
  }

  /** Returns the class file with the names that it lacks, or null if it lacks none. */
  byte @Nullable [] restoreIn(byte[] classFile) {
    if (byMethod.isEmpty()) {
      return null;
    }
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassNode parsed = new ClassNode();
    reader.accept(parsed, 0);
    boolean restored = false;
    for (MethodNode method : parsed.methods) {
      if (method.parameters == null) {
        method.parameters = byMethod.get(method.name + method.desc);
        restored |= method.parameters != null;
      }
    }
    if (!restored) {
      return null;
    }
    ClassWriter writer = new ClassWriter(reader, 0);
    parsed.accept(writer);
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }
}
