package dev.uncontend.it.differential;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * What a program calls, read from its class files so that the generator is not its own witness.
 *
 * @param dropped the calls whose result is popped at once
 * @param others the calls whose result is used, or which have none
 */
record CallSites(Set<String> dropped, Set<String> others) {
  static CallSites of(Program program) throws IOException {
    CallSites sites = new CallSites(new HashSet<>(), new HashSet<>());
    try (Stream<Path> files = Files.list(program.classes().resolve("generated"))) {
      for (Path file : files.toList()) {
        ClassNode node = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(node, ClassReader.SKIP_DEBUG);
        node.methods.forEach(sites::collect);
      }
    }
    return sites;
  }

  static String key(String owner, String name, String descriptor) {
    return owner + "." + name + descriptor;
  }

  private void collect(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        int next = call.getNext().getOpcode();
        (next == Opcodes.POP || next == Opcodes.POP2 ? dropped : others)
            .add(key(call.owner, call.name, call.desc));
      }
    }
  }
}
