package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Code;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.runtime.Descriptors;
import java.lang.StackWalker.StackFrame;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** The code that one class loader sees. It holds that loader, so it must not be kept. */
final class LoaderCode implements Hierarchy.Source {
  final Hierarchy hierarchy = new Hierarchy(this);
  final @Nullable ClassLoader loader;

  private final LoadedClasses loaded;
  private final Map<String, List<Code>> methods = new HashMap<>();
  private final Set<String> checkedForChanges = new HashSet<>();

  /** The JVM is slow to list its classes. The reference is weak, as the list holds every loader. */
  private WeakReference<List<Class<?>>> allLoaded = new WeakReference<>(null);

  /** An estimate of the heap that all parsed methods take, and that the largest of them takes. */
  long bytes;

  long bytesOfLargest;

  LoaderCode(@Nullable ClassLoader loader, LoadedClasses loaded) {
    this.loader = loader;
    this.loaded = loaded;
  }

  @Override
  public byte @Nullable [] bytesOf(String name) {
    byte[] offered = ClassFiles.find(loader, name);
    Class<?> type = offered == null ? loadedClass(name) : null;
    return type == null ? offered : loaded.bytesOf(type);
  }

  /** Takes a class from the JVM if a rebuild or a redeployment has changed its file. */
  private void preferRunningCode(@Nullable Class<?> type) {
    if (type != null && checkedForChanges.add(Type.getInternalName(type))) {
      byte[] running = loaded.isOutdated(type) ? loaded.bytesOf(type) : null;
      if (running != null) {
        hierarchy.override(Type.getInternalName(type), running);
        methods.clear();
      }
    }
  }

  void preferRunningCode(String name) {
    preferRunningCode(checkedForChanges.contains(name) ? null : loadedClass(name));
  }

  /**
   * This loader's class of that name, or else the only loaded class of that name, or else null. It
   * never loads a class.
   */
  @Nullable Class<?> loadedClass(String name) {
    String binaryName = name.replace('/', '.');
    List<Class<?>> namesakes = new ArrayList<>();
    for (Class<?> type : allLoaded()) {
      if (type.getName().equals(binaryName)) {
        if (type.getClassLoader() == loader) {
          return type;
        }
        namesakes.add(type);
      }
    }
    return namesakes.size() == 1 ? namesakes.get(0) : null;
  }

  private List<Class<?>> allLoaded() {
    List<Class<?>> classes = allLoaded.get();
    if (classes == null) {
      classes = loaded.all();
      allLoaded = new WeakReference<>(classes);
    }
    return classes;
  }

  /** The internal names of the loaded classes that can have instances of this type. */
  List<String> concreteSubtypes(String name) {
    List<String> subtypes = new ArrayList<>();
    Class<?> base = loadedClass(name);
    if (base != null) {
      for (Class<?> type : allLoaded()) {
        if (base.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
          subtypes.add(Type.getInternalName(type));
        }
      }
    }
    return subtypes;
  }

  /** A class's methods of one name, or all its methods if the name is null. */
  List<Code> methods(String owner, @Nullable String name) {
    List<Code> found = methods.get(owner + "." + name);
    if (found == null) {
      found = hierarchy.parseMethods(owner, name);
      methods.put(owner + "." + name, found);
      for (Code code : found) {
        bytes += code.bytes();
        bytesOfLargest = Math.max(bytesOfLargest, code.bytes());
      }
    }
    return found;
  }

  /** A method that this very class declares, or null. */
  @Nullable Code declared(String owner, String name, String descriptor) {
    for (Code code : methods(owner, name)) {
      if (code.method.desc.equals(descriptor)) {
        return code;
      }
    }
    return null;
  }

  /** A method that this class declares or inherits, or null. */
  @Nullable Code resolve(String owner, String name, String descriptor) {
    ClassNode declarer = hierarchy.declarer(owner, name, descriptor);
    if (declarer == null) {
      return null;
    }
    preferRunningCode(declarer.name);
    return declared(declarer.name, name, descriptor);
  }

  /**
   * The method that a frame is running. Null if its class is hidden, or the method is ambiguous.
   */
  @Nullable Code methodOf(StackFrame frame) {
    if (frame.getClassName().indexOf('/') >= 0) {
      return null;
    }
    preferRunningCode(frame.getDeclaringClass());
    String owner = frame.getClassName().replace('.', '/');
    String descriptor = Descriptors.of(frame);
    if (!descriptor.equals(WeakFrame.UNKNOWN_DESCRIPTOR)) {
      return declared(owner, frame.getMethodName(), descriptor);
    }
    List<Code> onLine = new ArrayList<>();
    for (Code code : methods(owner, frame.getMethodName())) {
      // A bridge method may have the same line as its target.
      if ((frame.getLineNumber() < 0 || code.hasLine(frame.getLineNumber()))
          && (code.method.access & Opcodes.ACC_BRIDGE) == 0) {
        onLine.add(code);
      }
    }
    return onLine.size() == 1 ? onLine.get(0) : null;
  }
}
