package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.JdkTransformer;
import dev.uncontend.bytecode.Prologue;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.stripe.runtime.BannedTypes;
import dev.uncontend.stripe.runtime.RawAccess;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Notices when the application obtains raw access to an updater field or to an atomic's private
 * field, which is access that no settle precedes. It then ends that field's stripes before the
 * access can be used. To do so, it puts a call to {@link RawAccess} at the start of each JDK method
 * that gives out such access.
 */
final class RawAccessWatch extends JdkTransformer implements RawAccess.Listener {

  private static final String FIELD = "Ljava/lang/reflect/Field;";
  private static final String CLASS_AND_NAME = "Ljava/lang/Class;Ljava/lang/String;";
  private static final String CLASS = "Ljava/lang/Class;";
  private static final String LOADER = "java.lang.ClassLoader";
  private static final String UNSAFE = "sun.misc.Unsafe";

  /** The methods to hook, by class. Every JDK has them, so it is an error if one is missing. */
  private static final Map<String, Set<String>> REQUIRED =
      Map.of(
          "java.lang.invoke.MethodHandles$Lookup",
          Set.of(
              "findGetter",
              "findSetter",
              "findVarHandle",
              "unreflectGetter",
              "unreflectSetter",
              "unreflectVarHandle"),
          "jdk.internal.reflect.ReflectionFactory",
          Set.of("newFieldAccessor"),
          UNSAFE,
          Set.of("objectFieldOffset"),
          LOADER,
          Set.of("addClass"));

  private final UpdaterFields fields;
  private final ClassRewriter rewriter;

  RawAccessWatch(Instrumentation instrumentation, UpdaterFields fields, ClassRewriter rewriter) {
    super(instrumentation);
    this.rewriter = rewriter;
    this.fields = fields;
  }

  /** Installs the hooks. If that fails, it bans all striping. */
  void install() {
    try {
      List<String> classes = new ArrayList<>(REQUIRED.keySet());
      classes.remove(UNSAFE);
      if (fields.isEnabled()) {
        // Load the listener's classes now. Loading them inside the listener could call it again.
        hiddenClassDefined(Objects.requireNonNull(ClassFiles.of(Object.class)));
        classDefined(Object.class);
      } else {
        classes.remove(LOADER);
      }
      install(classes, List.of(UNSAFE));
      if (JdkInternals.IS_UNTESTED) {
        RawAccessSelfTest.run();
      }
      RawAccess.setListener(fields.isEnabled() ? this : null);
    } catch (ReflectiveOperationException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError e) {
      cannotWatch(e);
    }
  }

  @Override
  public void remove() {
    RawAccess.setListener(null);
    super.remove();
  }

  private void cannotWatch(Throwable cause) {
    String reason = "this JVM's reflection could not be watched (" + cause + ")";
    fields.banAll(reason);
    BannedTypes.ban(Object.class, reason);
  }

  @Override
  public void fieldExposed(Class<?> type, String field) {
    fields.ban(type, field, "the program reaches it by reflection, a handle or Unsafe");
  }

  @Override
  public void hiddenClassDefined(byte[] classFile) {
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
      List<String> names = new ArrayList<>();
      for (References.Member field : new References(reader, true, false).numberFields) {
        if (!field.isInJdk()
            && !field.owner.equals(reader.getClassName())
            && fields.mayAdmit(field.name)) {
          names.add(field.name);
        }
      }
      fields.ban(names, "a hidden class, which no agent can rewrite, uses a field of that name");
    } catch (RuntimeException unreadable) {
      fields.banAll("a hidden class could not be read");
    }
  }

  @Override
  public void classDefined(Class<?> type) {
    rewriter.banFieldsIfBypassed(type);
  }

  @Override
  protected byte[] change(String name, @Nullable Class<?> loaded, byte[] classFile) {
    ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
    ClassWriter writer = new ClassWriter(reader, 0);
    Hooking hooking = new Hooking(writer, REQUIRED.getOrDefault(name.replace('/', '.'), Set.of()));
    reader.accept(hooking, 0);
    if (!hooking.missing.isEmpty()) {
      throw new IllegalStateException(name + " has no " + hooking.missing);
    }
    return ClassFiles.withVersionOf(classFile, writer.toByteArray());
  }

  @Override
  protected void failed(String name, Throwable cause) {
    cannotWatch(cause);
  }

  private static final class Hooking extends ClassVisitor {
    final Set<String> missing;
    private final Set<String> required;

    Hooking(ClassVisitor next, Set<String> required) {
      super(Opcodes.ASM9, next);
      this.required = required;
      this.missing = new TreeSet<>(required);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      if ((access & (Opcodes.ACC_STATIC | Opcodes.ACC_NATIVE)) != 0) {
        return next;
      }
      if (required.contains(name) && descriptor.startsWith("(" + FIELD)) {
        missing.remove(name);
        return Prologue.passing(next, RawAccess.class, "toField", FIELD, 1);
      }
      if (required.contains(name) && descriptor.startsWith("(" + CLASS_AND_NAME)) {
        missing.remove(name);
        return Prologue.passing(next, RawAccess.class, "toFieldNamed", CLASS_AND_NAME, 1);
      }
      if (required.contains(name) && descriptor.equals("(" + CLASS + ")V")) {
        missing.remove(name);
        return Prologue.passing(next, RawAccess.class, "fromNewClass", CLASS, 1);
      }
      if (name.startsWith("defineHiddenClass") && descriptor.startsWith("([B")) {
        return Prologue.passing(next, RawAccess.class, "fromHiddenClass", "[B", 1);
      }
      boolean anonymous =
          name.equals("defineAnonymousClass") && descriptor.startsWith("(Ljava/lang/Class;[B");
      return anonymous ? Prologue.passing(next, RawAccess.class, "fromHiddenClass", "[B", 2) : next;
    }
  }
}
