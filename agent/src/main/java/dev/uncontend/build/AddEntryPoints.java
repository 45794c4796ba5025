package dev.uncontend.build;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Generates what rewritten code calls in place of a dropped add: a class for each atomic type, with
 * a static method for each of its six adds. The 36 methods differ only in their types and in the
 * call that they fall back to. This is the one for {@code AtomicLong.incrementAndGet}:
 *
 * <pre>
 * public static void incrementAndGet(Object atomic) {
 *   if (atomic == null) throw NullReceivers.exceptionFor("...AtomicLong.incrementAndGet()");
 *   if (StripedAdd.tryAdd(atomic, atomic, NO_INDEX, 1)) return;
 *   boolean detecting = Collisions.isDetecting();
 *   long expected = detecting ? Collisions.peek((AtomicLong) atomic) + 1 : 0;
 *   long result = ((AtomicLong) atomic).incrementAndGet();
 *   if (detecting &amp;&amp; result != expected) {
 *     try {
 *       Collisions.record(atomic, atomic, NO_INDEX);
 *     } catch (StackOverflowError afterTheAdd) {
 *     }
 *   }
 * }
 * </pre>
 *
 * <p>Each falls back to the very method that the program called, so overrides, mocks and the
 * sampler see that call. The methods are hidden from stack traces. They are also too long for C1 to
 * inline, which would enlarge the frame of every caller.
 */
public final class AddEntryPoints {
  private static final String PACKAGE = "dev/uncontend/stripe/runtime/";
  private static final Type COLLISIONS = Type.getObjectType(PACKAGE + "Collisions");
  private static final Type OBJECT = Type.getType(Object.class);
  private static final int NO_INDEX = -1;

  private final AtomicType type;
  private final Type atomicClass;
  private final Method original;
  private final Type number;
  private final GeneratorAdapter code;

  private AddEntryPoints(AtomicType type, Method original, ClassWriter writer) {
    this.type = type;
    this.atomicClass = Type.getObjectType(type.className.replace('.', '/'));
    this.original = original;
    this.number = original.getReturnType();
    Method entry =
        new Method(original.getName(), AtomicMethod.entryPointDescriptor(original.getDescriptor()));
    this.code =
        new GeneratorAdapter(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, entry, null, null, writer);
  }

  /** Writes the class files under the folder that the one argument names. */
  public static void main(String[] args) throws IOException {
    for (AtomicType type : AtomicType.values()) {
      if (type.isNumber) {
        String name = PACKAGE + type.simpleName + "Adds";
        Files.write(Path.of(args[0], name + ".class"), classOf(name, type));
      }
    }
  }

  private static byte[] classOf(String name, AtomicType type) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(
        Opcodes.V11,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        OBJECT.getInternalName(),
        null);
    for (String add : AtomicMethod.ADD.methodNames()) {
      new AddEntryPoints(type, new Method(add, type.descriptorOfAdd(add)), writer).write();
    }
    return writer.toByteArray();
  }

  private void write() {
    code.visitAnnotation("Ljdk/internal/vm/annotation/Hidden;", true).visitEnd();
    Label recording = code.newLabel();
    Label done = code.newLabel();
    Label notDetecting = code.newLabel();
    Label overflow = code.newLabel();
    code.visitTryCatchBlock(recording, done, overflow, "java/lang/StackOverflowError");
    throwIfNull();

    Label plain = code.newLabel();
    if (type.shape == AtomicType.Shape.ARRAY) {
      // A negative index goes straight to the JDK's method, since it could be mistaken for
      // NO_INDEX.
      code.loadArg(1);
      code.ifZCmp(GeneratorAdapter.LT, plain);
    }
    loadWord();
    loadDelta();
    code.cast(number, Type.LONG_TYPE);
    code.invokeStatic(
        Type.getObjectType(PACKAGE + "StripedAdd"),
        Method.getMethod("boolean tryAdd(Object, Object, int, long)"));
    code.ifZCmp(GeneratorAdapter.NE, done);

    code.mark(plain);
    int detecting = code.newLocal(Type.BOOLEAN_TYPE);
    int expected = code.newLocal(number);
    Label call = code.newLabel();
    code.push(0);
    code.cast(Type.INT_TYPE, number);
    code.storeLocal(expected);
    code.invokeStatic(COLLISIONS, Method.getMethod("boolean isDetecting()"));
    code.dup();
    code.storeLocal(detecting);
    code.ifZCmp(GeneratorAdapter.EQ, call);
    loadExpectedResult();
    code.storeLocal(expected);

    code.mark(call);
    callOriginal();
    code.loadLocal(detecting);
    code.ifZCmp(GeneratorAdapter.EQ, notDetecting);
    code.loadLocal(expected);
    code.ifCmp(number, GeneratorAdapter.EQ, done);
    code.mark(recording);
    loadWord();
    code.invokeStatic(COLLISIONS, Method.getMethod("void record(Object, Object, int)"));
    code.mark(done);
    code.returnValue();
    code.mark(notDetecting);
    code.returnValue();
    code.mark(overflow);
    code.returnValue();
    code.endMethod();
  }

  private void throwIfNull() {
    Label notNull = code.newLabel();
    code.loadArg(0);
    code.ifNonNull(notNull);
    String parameters =
        Stream.of(original.getArgumentTypes())
            .map(each -> each.equals(OBJECT) ? "Object" : each.getClassName())
            .collect(Collectors.joining(", "));
    code.push(type.className + "." + original.getName() + "(" + parameters + ")");
    code.invokeStatic(
        Type.getObjectType(PACKAGE + "NullReceivers"),
        Method.getMethod("NullPointerException exceptionFor(String)"));
    code.throwException();
    code.mark(notNull);
  }

  /** Pushes the atomic, the target and the index. */
  private void loadWord() {
    code.loadArg(0);
    code.loadArg(type.shape == AtomicType.Shape.UPDATER ? 1 : 0);
    if (type.shape == AtomicType.Shape.ARRAY) {
      code.loadArg(1);
    } else {
      code.push(NO_INDEX);
    }
  }

  private void loadDelta() {
    if (original.getName().contains("crement")) {
      code.push(original.getName().contains("ecrement") ? -1 : 1);
      code.cast(Type.INT_TYPE, number);
    } else {
      code.loadArg(original.getArgumentTypes().length);
    }
  }

  /** Pushes the value that the original call will return if no other thread writes in between. */
  private void loadExpectedResult() {
    code.loadArg(0);
    code.checkCast(atomicClass);
    Type[] parameters = {atomicClass};
    if (type.shape != AtomicType.Shape.SINGLE) {
      code.loadArg(1);
      parameters = new Type[] {atomicClass, original.getArgumentTypes()[0]};
    }
    code.invokeStatic(COLLISIONS, new Method("peek", number, parameters));
    if (original.getName().endsWith("AndGet")) {
      loadDelta();
      code.math(GeneratorAdapter.ADD, number);
    }
  }

  private void callOriginal() {
    code.loadArg(0);
    code.checkCast(atomicClass);
    code.loadArgs(1, original.getArgumentTypes().length);
    code.invokeVirtual(atomicClass, original);
  }
}
