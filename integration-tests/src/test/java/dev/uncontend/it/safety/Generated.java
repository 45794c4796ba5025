package dev.uncontend.it.safety;

import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes a {@code Runnable} class with static counters, in shapes that javac no longer makes. */
final class Generated {
  private static final String ATOMIC = "java/util/concurrent/atomic/AtomicLong";
  private static final String FIELD = "L" + ATOMIC + ";";

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final String name;

  /** The class {@code generated.NAME}, with counters {@code count0} and on. It prints the first. */
  Generated(int version, String simpleName, int counters) {
    name = "generated/" + simpleName;
    writer.visit(
        version,
        Opcodes.ACC_PUBLIC,
        name,
        null,
        "java/lang/Object",
        new String[] {"java/lang/Runnable"});

    MethodVisitor initializer =
        writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    for (int i = 0; i < counters; i++) {
      writer.visitField(Opcodes.ACC_STATIC, "count" + i, FIELD, null, null);
      initializer.visitTypeInsn(Opcodes.NEW, ATOMIC);
      initializer.visitInsn(Opcodes.DUP);
      initializer.visitMethodInsn(Opcodes.INVOKESPECIAL, ATOMIC, "<init>", "()V", false);
      initializer.visitFieldInsn(Opcodes.PUTSTATIC, name, "count" + i, FIELD);
    }
    end(initializer, Opcodes.RETURN);

    MethodVisitor constructor = method("<init>", "()V");
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor, Opcodes.RETURN);

    MethodVisitor text = method("toString", "()Ljava/lang/String;");
    text.visitFieldInsn(Opcodes.GETSTATIC, name, "count0", FIELD);
    text.visitMethodInsn(Opcodes.INVOKEVIRTUAL, ATOMIC, "toString", "()Ljava/lang/String;", false);
    end(text, Opcodes.ARETURN);
  }

  /** Seven bytes of code. */
  void add(MethodVisitor code, int counter) {
    code.visitFieldInsn(Opcodes.GETSTATIC, name, "count" + counter, FIELD);
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, ATOMIC, "incrementAndGet", "()J", false);
    code.visitInsn(Opcodes.POP2);
  }

  /** Ends the class with a {@code run} that calls a method with this body so many times. */
  void addTo(Jars jar, int times, Consumer<MethodVisitor> body) {
    MethodVisitor work = method("work", "()V");
    body.accept(work);
    end(work, Opcodes.RETURN);

    MethodVisitor run = method("run", "()V");
    for (int i = 0; i < times; i++) {
      run.visitVarInsn(Opcodes.ALOAD, 0);
      run.visitMethodInsn(Opcodes.INVOKEVIRTUAL, name, "work", "()V", false);
    }
    end(run, Opcodes.RETURN);
    jar.add(name + ".class", writer.toByteArray());
  }

  private MethodVisitor method(String method, String descriptor) {
    return writer.visitMethod(Opcodes.ACC_PUBLIC, method, descriptor, null, null);
  }

  private static void end(MethodVisitor code, int returnOpcode) {
    code.visitInsn(returnOpcode);
    code.visitMaxs(0, 0);
  }
}
