package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Hierarchy;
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

/** The code that one class loader sees. It holds that loader, so it must be short-lived. */
final class LoaderCode implements Hierarchy.Source {
  final Hierarchy hierarchy = new Hierarchy(this);

  final @Nullable ClassLoader loader;
  private final LoadedClasses loaded;
  private final Map<String, byte @Nullable []> classFiles = new HashMap<>();
  private final Map<String, List<Code>> methods = new HashMap<>();

  private final Set<String> checked = new HashSet<>();

  /** The JVM is slow to list them. Weak, since the list holds every loader. */
  private WeakReference<List<Class<?>>> allLoaded = new WeakReference<>(null);

  /** Roughly the most that the methods read so far can take once they are analysed. */
  long bytes;

  /** The same for the largest of them. */
  long bytesOfLargest;

  LoaderCode(@Nullable ClassLoader loader, LoadedClasses loaded) {
    this.loader = loader;
    this.loaded = loaded;
  }

  @Override
  public byte @Nullable [] bytesOf(String name) {
    if (!classFiles.containsKey(name)) {
      byte[] found = ClassFiles.find(loader, name);
      Class<?> type = found == null ? loadedClass(name) : null;
      classFiles.put(name, type == null ? found : loaded.bytesOf(type));
    }
    return classFiles.get(name);
  }

  /** Takes a frame's class from the JVM if a rebuild or a redeployment has changed its file. */
  void preferRunningCodeOf(Class<?> type) {
    String name = Type.getInternalName(type);
    if (checked.add(name) && loaded.isOutdated(type)) {
      byte[] running = loaded.bytesOf(type);
      if (running != null) {
        classFiles.put(name, running);

        methods.clear();
      }
    }
  }

  /** The same for a class that is known by name alone, such as one with a getter. */
  void preferRunningCodeOf(String name) {
    Class<?> type = checked.contains(name) ? null : loadedClass(name);
    if (type != null) {
      preferRunningCodeOf(type);
    }
  }

  /** The loaded class of this name, preferring this loader's own. It never loads one. */
  @Nullable Class<?> loadedClass(String name) {
    String binaryName = name.replace('/', '.');
    Class<?> found = null;
    int losses = 0;
    for (Class<?> type : allLoaded()) {
      if (type.getName().equals(binaryName)) {
        if (type.getClassLoader() == loader) {
          return type;
        }
        found = type;
        losses++;
      }
    }
    return losses == 1 ? found : null;
  }

  private List<Class<?>> allLoaded() {
    List<Class<?>> classes = allLoaded.get();
    if (classes == null) {
      classes = loaded.all();
      allLoaded = new WeakReference<>(classes);
    }
    return classes;
  }

  /** The loaded classes that can have instances of this type. Empty if the type is not loaded. */
  List<Class<?>> concreteSubtypes(String name) {
    List<Class<?>> subtypes = new ArrayList<>();
    Class<?> base = loadedClass(name);
    for (Class<?> type : base == null ? List.<Class<?>>of() : allLoaded()) {
      if (base != null
          && base.isAssignableFrom(type)
          && !Modifier.isAbstract(type.getModifiers())) {
        subtypes.add(type);
      }
    }
    return subtypes;
  }

  /** A class's methods of one name, or all its methods if the name is null. */
  List<Code> methods(String owner, @Nullable String name) {
    String key = owner + "." + name;
    List<Code> found = methods.get(key);
    if (found == null) {
      byte[] classFile = bytesOf(owner);
      found = classFile == null ? List.of() : Code.read(classFile, name);
      methods.put(key, found);
      for (Code code : found) {
        bytes += code.bytes();
        bytesOfLargest = Math.max(bytesOfLargest, code.bytes());
      }
    }
    return found;
  }

  @Nullable Code method(String owner, String name, String descriptor) {
    for (Code code : methods(owner, name)) {
      if (code.method.desc.equals(descriptor)) {
        return code;
      }
    }
    return null;
  }

  /**
   * The one method of this name that has code on this line, or on any if it is negative; else null.
   */
  @Nullable Code methodAt(String owner, String name, int line) {
    List<Code> found = new ArrayList<>();
    for (Code code : methods(owner, name)) {
      // A bridge has the line of its class or of its target.
      if ((line < 0 || code.hasLine(line)) && (code.method.access & Opcodes.ACC_BRIDGE) == 0) {
        found.add(code);
      }
    }
    return found.size() == 1 ? found.get(0) : null;
  }
}
