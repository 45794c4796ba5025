package dev.uncontend.profile.volatiles;

import dev.uncontend.bytecode.ChosenMethods;
import dev.uncontend.bytecode.CodeWalk;
import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.config.Options;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Rewrites the writes that one class makes to the listed volatile fields. */
final class ClassWrites implements ChosenMethods.Rewriter {

  private static final int MAJOR_VERSION = 6;

  /** HotSpot never compiles a method of more bytes than this. */
  private static final int MAX_COMPILED_BYTES = 8000;

  private static final int MAX_METHOD_BYTES = 65_535;

  /** The names of the fields whose writes it has rewritten. */
  final Set<String> names = new HashSet<>();

  private final ClassReader reader;
  private final Hierarchy hierarchy;
  private final Options options;
  private final Failures failures;

  private final int version;

  ClassWrites(ClassReader reader, Hierarchy hierarchy, Options options, Failures failures) {
    this.reader = reader;
    this.hierarchy = hierarchy;
    this.options = options;
    this.failures = failures;
    this.version = reader.readUnsignedShort(MAJOR_VERSION);
  }

  /** Takes the bytes that the reader was made from. Returns null if there is nothing to change. */
  byte @Nullable [] rewritten(byte[] classFile) {
    BitSet methods = new BitSet();
    char[] buffer = new char[reader.getMaxStringLength()];
    CodeWalk walk = new CodeWalk(reader, classFile);
    for (int method = 0; walk.nextMethod(); method++) {
      for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
        // An object under construction is not shared yet, and may not even be passed to a hook.
        if (canSample(opcode)
            && !walk.isInitialiser()
            && isListed(reader.getItem(walk.constant()), buffer)) {
          methods.set(method);
        }
      }
    }
    return methods.isEmpty() ? null : ChosenMethods.rewrite(reader, methods, this);
  }

  /** The hook for a static field takes its class, which code before Java 5 cannot load with ldc. */
  private boolean canSample(int opcode) {
    return opcode == Opcodes.PUTFIELD || (opcode == Opcodes.PUTSTATIC && version >= Opcodes.V1_5);
  }

  /** Takes the offset of a field reference in the constant pool. */
  private boolean isListed(int field, char[] buffer) {
    int nameAndType = reader.getItem(reader.readUnsignedShort(field + 2));
    String name = reader.readUTF8(nameAndType, buffer);
    String descriptor = reader.readUTF8(nameAndType + 2, buffer);
    return listedField(reader.readClass(field, buffer), name, descriptor) != null;
  }

  /** Resolves a field if it is volatile and {@code volatiles=} lists it; otherwise null. */
  private Hierarchy.@Nullable Field listedField(String owner, String name, String descriptor) {
    if (owner.startsWith("java/") || !options.volatiles.mayMatchEnding("." + name)) {
      return null;
    }
    Hierarchy.Field field = hierarchy.resolveField(owner, name, descriptor);
    return field != null
            && Modifier.isVolatile(field.node.access)
            && options.volatiles.matches(field.fullName())
        ? field
        : null;
  }

  @Override
  public boolean rewrite(MethodNode method, MethodVisitor out) {
    List<SampledWrite> writes = writesIn(method);
    int addedBytes = 0;
    for (SampledWrite write : writes) {
      addedBytes += write.maxAddedBytes();
    }
    if (writes.isEmpty() || addedBytes > roomIn(method)) {
      if (!writes.isEmpty()) {
        failures.add(
            reader.getClassName() + "." + method.name,
            new IllegalStateException("it would grow too long for the JVM or its JIT"),
            "");
      }
      method.accept(out);
      return false;
    }
    for (SampledWrite write : writes) {
      write.replaceOriginalIn(method);
      names.add(write.field.fullName());
    }
    method.maxStack += SampledWrite.MAX_ADDED_STACK;
    boolean needsFrames = version >= Opcodes.V1_6 && !hasSubroutine(method);
    method.accept(
        needsFrames
            ? new AnalyzerAdapter(
                reader.getClassName(), method.access, method.name, method.desc, out)
            : out);
    return true;
  }

  /** A replacement for each reachable write to a listed field. */
  private List<SampledWrite> writesIn(MethodNode method) {
    Frame<BasicValue>[] frames;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(reader.getClassName(), method);
    } catch (AnalyzerException unverifiable) {
      throw new IllegalStateException(unverifiable.getMessage(), unverifiable);
    }
    List<SampledWrite> writes = new ArrayList<>();
    for (int i = 0; i < frames.length; i++) {
      if (frames[i] != null && canSample(method.instructions.get(i).getOpcode())) {
        FieldInsnNode write = (FieldInsnNode) method.instructions.get(i);
        Hierarchy.Field field = listedField(write.owner, write.name, write.desc);
        if (field != null) {
          writes.add(new SampledWrite(write, field, frames[i], method.maxLocals));
        }
      }
    }
    return writes;
  }

  /** By how many bytes a method may grow before it is too long for the JVM, or for its JIT. */
  private static int roomIn(MethodNode method) {
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.instructions.accept(size);
    int limit = size.getMinSize() <= MAX_COMPILED_BYTES ? MAX_COMPILED_BYTES : MAX_METHOD_BYTES;
    return limit - size.getMaxSize();
  }

  /** A method that uses {@code jsr} has no stack map frames, and the JVM verifies it without. */
  private static boolean hasSubroutine(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.JSR) {
        return true;
      }
    }
    return false;
  }
}
