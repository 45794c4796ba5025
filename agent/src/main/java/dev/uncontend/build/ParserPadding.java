package dev.uncontend.build;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Keeps the JIT from compiling the method in which ASM parses bytecode.
 *
 * <p>The agent's start makes that method just hot enough. It is so large that compiling it takes a
 * core for up to a second, while the application's own code waits in the compiler's queue;
 * interpreting it costs far less. An agent cannot give the JIT directives, but HotSpot compiles no
 * method of more than 8,000 bytes. So unreachable code is appended.
 */
final class ParserPadding {
  /** The entry of the shaded jar that {@link #apply} is for. */
  static final String ENTRY = "dev/uncontend/shaded/asm/ClassReader.class";

  private static final String METHOD = "readCode";
  private static final int MOST_COMPILED_BYTES = 8000;

  private ParserPadding() {}

  static byte[] apply(byte[] classFile) {
    ClassNode parser = new ClassNode();
    new ClassReader(classFile).accept(parser, 0);
    MethodNode method =
        parser.methods.stream()
            .filter(each -> each.name.equals(METHOD))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(ENTRY + " has no method " + METHOD));
    if ((parser.version & 0xFFFF) >= Opcodes.V1_6) {
      method.visitFrame(Opcodes.F_FULL, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"});
    }
    for (int i = 0; i < MOST_COMPILED_BYTES; i++) {
      method.visitInsn(Opcodes.NOP);
    }
    method.visitInsn(Opcodes.ATHROW);
    ClassWriter writer = new ClassWriter(0);
    parser.accept(writer);
    return writer.toByteArray();
  }
}
