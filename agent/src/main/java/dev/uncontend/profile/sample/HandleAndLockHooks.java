package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.JdkTransformer;
import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Report;
import dev.uncontend.model.Structure;
import dev.uncontend.profile.sample.runtime.SamplingSelfTest;
import dev.uncontend.runtime.JdkInternals;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Samples the writes that go round the atomic classes: through {@code VarHandle}, {@code
 * sun.misc.Unsafe} and the JDK's synchronizers. Nothing depends on these hooks, so a kind whose
 * classes are not as expected is left out with a note.
 */
public final class HandleAndLockHooks extends JdkTransformer {
  private static final String HANDLES = "java.lang.invoke.VarHandle";
  private static final String UNSAFE = "sun.misc.Unsafe";

  /** From Java 28 on, the handle of an array of references. */
  private static final String ARRAY_HANDLE = "java.lang.invoke.ArrayVarHandle";

  /** From each kind that is left out to the reason. */
  private final Map<Access, String> leftOut = new ConcurrentHashMap<>();

  private volatile boolean missesNumberArrays;

  public HandleAndLockHooks(Instrumentation instrumentation) {
    super(instrumentation);
  }

  /** Weaves, and checks that the hooks run. Sampling must not have started. */
  public void install() {
    List<String> whenLoaded = new ArrayList<>(List.of(UNSAFE, ARRAY_HANDLE));
    for (String adder :
        List.of("LongAdder", "DoubleAdder", "LongAccumulator", "DoubleAccumulator")) {
      whenLoaded.add("java.util.concurrent.atomic." + adder);
    }
    // Java 12 renamed the classes for references from "Objects".
    for (String type :
        "Long Int Reference Object Boolean Byte Short Char Float Double".split(" ", -1)) {
      for (String shape : List.of("FieldInstanceReadWrite", "FieldStaticReadWrite", "Array")) {
        whenLoaded.add(HANDLES + type + "s$" + shape);
      }
    }
    try {
      install(
          List.of(
              Structure.CUSTOM.className,
              Structure.CUSTOM_LONG.className,
              Structure.STAMPED_LOCK.className),
          whenLoaded);
      if (!SamplingSelfTest.samplesHandles()
          || (JdkInternals.IS_UNTESTED && !SamplingSelfTest.samplesOtherHandles())) {
        leftOut.putIfAbsent(Access.VARHANDLE, "a self-test failed");
      }
      missesNumberArrays =
          JdkInternals.IS_UNTESTED && !SamplingSelfTest.samplesElementsOfLongsAndInts();
      if (!SamplingSelfTest.samplesSynchronizers()) {
        leftOut.putIfAbsent(Access.SYNCHRONIZER, "a self-test failed");
      }
    } catch (ReflectiveOperationException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      for (Access access : List.of(Access.VARHANDLE, Access.UNSAFE, Access.SYNCHRONIZER)) {
        leftOut.putIfAbsent(access, e.toString());
      }
    }
    if (!leftOut.isEmpty()) {
      reweave();
    }
  }

  /** Adds the kinds that the run could see, and a note for each that it could not. */
  public void describe(Report report) {
    List<String> sees = new ArrayList<>(report.sees);
    for (Access access : List.of(Access.VARHANDLE, Access.UNSAFE, Access.SYNCHRONIZER)) {
      String reason = leftOut.get(access);
      if (reason == null) {
        sees.add(access.key);
      } else {
        report.notes.add(
            "writes of the kind '"
                + access.key
                + "' were not seen, because this JVM's classes for them are not as expected ("
                + reason
                + ")");
      }
    }
    if (missesNumberArrays && !leftOut.containsKey(Access.VARHANDLE)) {
      report.notes.add(
          "writes through a VarHandle to a long[] or an int[] were not seen, because this JVM does not tell them from those of the atomic arrays");
    }
    report.sees = sees;
  }

  /** An adder writes its cells through a handle. */
  private static boolean isAdder(String className) {
    return className.startsWith("java/util/concurrent/atomic/");
  }

  private static Access kindOf(String className) {
    return className.startsWith("java/lang/") || isAdder(className)
        ? Access.VARHANDLE
        : className.startsWith("sun/") ? Access.UNSAFE : Access.SYNCHRONIZER;
  }

  @Override
  protected byte[] change(String name, @Nullable Class<?> loaded, byte[] classFile) {
    if (leftOut.containsKey(kindOf(name))) {
      return classFile;
    }
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassWriter writer = new ClassWriter(reader, 0);
    Hooking hooking = new Hooking(writer, name);
    reader.accept(hooking, 0);
    if (!hooking.hooked) {
      throw new IllegalStateException(name + " has none of the usual methods");
    }
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  @Override
  protected void failed(String name, Throwable cause) {
    leftOut.putIfAbsent(kindOf(name), cause.toString());
  }

  private static final class Hooking extends ClassVisitor {
    boolean hooked;
    private final String owner;

    Hooking(ClassVisitor next, String owner) {
      super(Opcodes.ASM9, next);
      this.owner = owner;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      AtomicMethod write = AtomicMethod.ofRawWrite(name);
      MethodVisitor visitor = next;
      if (isAdder(owner)) {
        visitor = SumHook.fits(owner, name) ? new SumHook(next, owner, access, descriptor) : next;
      } else if (kindOf(owner) == Access.SYNCHRONIZER) {
        visitor =
            SynchronizerHook.fits(name)
                ? new SynchronizerHook(next, owner, access, descriptor)
                : next;
      } else if (write != null
          && kindOf(owner) == Access.UNSAFE
          && descriptor.startsWith("(Ljava/lang/Object;J")) {
        visitor = new UnsafeHook(next, owner, access, descriptor);
      } else if (write != null && descriptor.startsWith("(Ljava/lang/invoke/VarHandle")) {
        visitor = new HandleHook(next, owner, access, descriptor, write);
      }
      hooked |= visitor != next;
      return visitor;
    }
  }
}
