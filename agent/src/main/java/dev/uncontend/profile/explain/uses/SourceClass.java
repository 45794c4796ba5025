package dev.uncontend.profile.explain.uses;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.InlinedLines;
import dev.uncontend.model.Location;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A parsed class, and the jar that it is from. */
final class SourceClass {
  final ClassNode node = new ClassNode();
  private final String jar;

  SourceClass(byte[] classFile, String jar) {
    new ClassReader(ClassFiles.readable(classFile)).accept(node, ClassReader.SKIP_FRAMES);
    this.jar = jar;
  }

  Location locate(MethodNode method, AbstractInsnNode instruction) {
    return new Location(
        node.name.replace('/', '.'),
        method.name,
        node.sourceFile == null ? "" : node.sourceFile,
        new InlinedLines(node.sourceDebug).inSource(Bytecodes.lineOf(instruction)),
        jar);
  }
}
