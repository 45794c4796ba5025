package dev.uncontend.stripe;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.JdkTransformer;
import dev.uncontend.bytecode.Prologue;
import dev.uncontend.bytecode.Retransformation;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.stripe.rewrite.Rewriting;
import dev.uncontend.stripe.runtime.BannedTypes;
import dev.uncontend.stripe.runtime.GlobalTable;
import dev.uncontend.stripe.runtime.Settle;
import dev.uncontend.stripe.runtime.SettleSelfTest;
import dev.uncontend.stripe.runtime.StripeWarmUp;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Puts a settle at the start of each of the JDK's methods that use an atomic's value, which is what
 * makes striping exact. The hooks catch no exception, because a method whose settle has failed must
 * not go on to use a stale value.
 *
 * <p>A class gets its hooks only when the first word of its type is striped, so that the other
 * types stay as fast as they were.
 *
 * <p>A thread may still be running a method's old code when the first stripes appear. That is as
 * safe as a thread that has passed its settle and then stalled.
 */
final class SettleHooks extends JdkTransformer {
  private static final String SERIALIZATION = "java.io.ObjectStreamClass";
  private static final String OBJECT = "Ljava/lang/Object;";

  private final Consumer<Throwable> onLost;
  private final Rewriting rewriting;

  // The binary names of the classes that have hooks, and of those that another tool has changed.
  private final Set<String> installed = ConcurrentHashMap.newKeySet();
  private final Set<String> changedByOthers = ConcurrentHashMap.newKeySet();

  SettleHooks(Instrumentation instrumentation, Rewriting rewriting, Consumer<Throwable> onLost) {
    super(instrumentation);
    this.onLost = onLost;
    this.rewriting = rewriting;
  }

  /** Starts to watch for other tools that retransform the atomics. It installs no hooks yet. */
  void install() {
    watch(classesOf(List.of(AtomicType.values())));
  }

  /** The classes that need hooks before words of these types can be striped. */
  private static List<String> classesOf(List<AtomicType> types) {
    List<String> names = new ArrayList<>(List.of(SERIALIZATION));
    for (AtomicType type : types) {
      if (type.isNumber) {
        names.add(type.implementation);
      }
    }
    return names;
  }

  boolean isInstalledFor(AtomicType type) {
    return installed.contains(type.implementation);
  }

  boolean isChangedByAnotherTool(Class<?> type) {
    return changedByOthers.contains(type.getName());
  }

  /**
   * Installs the missing hooks for these types in one pause, and tests them. If that fails for a
   * type, the type is banned from striping. The table must not be swept meanwhile.
   *
   * @return false if nothing was done, because the self-test would find no room in the table
   */
  boolean installFor(List<AtomicType> types) {
    List<String> names = classesOf(types);
    names.removeAll(installed);
    if (names.isEmpty() || GlobalTable.TABLE.isFull()) {
      return names.isEmpty();
    }
    StripeWarmUp.linkStripes();
    List<Class<?>> classes = new ArrayList<>();
    for (String name : names) {
      classes.add(initialised(name));
    }
    installed.addAll(names);
    Map<Class<?>, Throwable> refused = Retransformation.run(classes, instrumentation);
    for (Class<?> type : classes) {
      test(type, refused.get(type));
    }
    return true;
  }

  /** Initialises a class, so that no other thread can be linking it while the JVM redefines it. */
  private static Class<?> initialised(String name) {
    try {
      return Class.forName(name, true, null);
    } catch (ClassNotFoundException otherJdk) {
      throw new LinkageError("this JVM has no " + name, otherJdk);
    }
  }

  private void test(Class<?> type, @Nullable Throwable failure) {
    boolean isSerialization = type.getName().equals(SERIALIZATION);
    // The first serialization is slow, so it is tested only on a JDK newer than the tested ones.
    if (failure != null
        || ((!isSerialization || JdkInternals.IS_UNTESTED) && !SettleSelfTest.passes(type))) {
      String cause = failure == null ? "a self-test failed" : failure.toString();
      rewriting.ban(
          type,
          isSerialization
              ? "this JVM's serialization would save stale values (" + cause + ")"
              : "its methods could not be made to settle (" + cause + ")");
    }
  }

  @Override
  public void remove() {
    if (installed.isEmpty()) {
      instrumentation.removeTransformer(this);
    } else {
      super.remove();
    }
  }

  @Override
  protected byte @Nullable [] change(String name, @Nullable Class<?> loaded, byte[] classFile) {
    String className = name.replace('/', '.');
    // If another tool's transformer runs after this one, its changes are not in these bytes. The
    // only sign of it is that someone else asked for the retransformation.
    if (loaded != null
        && (Retransformation.isForeign() || ClassFiles.namesClassOutsideJdk(classFile))) {
      changedByOthers.add(className);
      BannedTypes.ban(
          loaded,
          "another tool, such as a mocking library, has changed that class, and must see every call");
    }
    if (!installed.contains(className)) {
      return null;
    }
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(settling(AtomicType.named(className), writer), 0);
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  @Override
  protected void failed(String name, Throwable cause) {
    onLost.accept(new IllegalStateException("the settle could not be woven", cause));
  }

  /** Inserts the hooks for a type, or those of {@code ObjectStreamClass} if the type is null. */
  static ClassVisitor settling(@Nullable AtomicType type, ClassVisitor next) {
    return new ClassVisitor(Opcodes.ASM9, next) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
        if ((access & (Modifier.STATIC | Modifier.NATIVE | Modifier.ABSTRACT)) != 0
            || name.startsWith("<")) {
          return code;
        }
        if (type == null) {
          boolean copies = name.equals("getPrimFieldValues") || name.equals("getObjFieldValues");
          return copies ? Prologue.passing(code, Settle.class, "toCopy", OBJECT, 1) : code;
        }
        return type.shape == AtomicType.Shape.UPDATER
            ? inUpdater(type, access, descriptor, code)
            : inAtomic(type, name, code);
      }
    };
  }

  /** Methods of unknown name settle too, so that one added by a later JDK stays exact. */
  private static MethodVisitor inAtomic(AtomicType type, String name, MethodVisitor code) {
    AtomicMethod kind = AtomicMethod.named(name);
    if (type.shape == AtomicType.Shape.SINGLE) {
      return Prologue.passing(
          code, Settle.class, kind == AtomicMethod.READ ? "toRead" : "object", OBJECT, 0);
    }
    if (kind != null) {
      return Prologue.passing(code, Settle.class, "element", OBJECT + "I", 0);
    }
    return name.equals("length") ? code : Prologue.passing(code, Settle.class, "toCopy", OBJECT, 0);
  }

  private static MethodVisitor inUpdater(
      AtomicType type, int access, String descriptor, MethodVisitor code) {
    if (!Modifier.isPublic(access) || !descriptor.startsWith("(" + OBJECT)) {
      return code;
    }
    return new Prologue(code, Settle.class, "fieldAt", OBJECT + "J") {
      @Override
      protected void loadArguments() {
        mv.visitVarInsn(Opcodes.ALOAD, 1);
        mv.visitVarInsn(Opcodes.ALOAD, 0);
        mv.visitFieldInsn(Opcodes.GETFIELD, type.implementation.replace('.', '/'), "offset", "J");
      }
    };
  }
}
