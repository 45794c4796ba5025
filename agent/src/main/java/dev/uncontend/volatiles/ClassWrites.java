package dev.uncontend.volatiles;

import dev.uncontend.classfile.Bytecode;
import dev.uncontend.classfile.ChosenMethods;
import dev.uncontend.classfile.Failures;
import dev.uncontend.classfile.Hierarchy;
import dev.uncontend.classfile.MethodScan;
import dev.uncontend.config.Options;
import dev.uncontend.runtime.JdkInternals;
import java.lang.reflect.Modifier;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Rewrites the writes that one class makes to the listed volatile fields. */
final class ClassWrites implements ChosenMethods.Rewriter {
  private static final int FIELD_REFERENCE = 9;
  private static final int MAJOR_VERSION = 6;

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

  /**
   * Null if there is nothing to change. Only a field that some method seems to write is looked up.
   */
  byte @Nullable [] rewritten() {
    BitSet listed = new BitSet();
    char[] buffer = new char[reader.getMaxStringLength()];
    BitSet written = MethodScan.writtenConstants(reader);
    for (int item = written.nextSetBit(1);
        item > 0 && item < reader.getItemCount();
        item = written.nextSetBit(item + 1)) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == FIELD_REFERENCE) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(offset + 2));
        listed.set(
            item,
            declarerOf(
                    reader.readClass(offset, buffer),
                    reader.readUTF8(nameAndType, buffer),
                    reader.readUTF8(nameAndType + 2, buffer))
                != null);
      }
    }
    return listed.isEmpty()
        ? null
        : ChosenMethods.rewrite(
            reader, new MethodScan(reader, listed, new BitSet(), false).methods(), this);
  }

  /** The class that declares the field, if the field is volatile and listed. */
  private @Nullable ClassNode declarerOf(String owner, String name, String descriptor) {
    if (owner.startsWith("java/") || !options.volatiles.mayMatchEnding("." + name)) {
      return null;
    }
    ClassNode declarer = hierarchy.declarer(owner, name, descriptor);
    FieldNode field = declarer == null ? null : Hierarchy.field(declarer, name, descriptor);
    return declarer != null
            && field != null
            && Modifier.isVolatile(field.access)
            && options.volatiles.matches(declarer.name.replace('/', '.') + "." + name)
        ? declarer
        : null;
  }

  /** An initialiser's object is not shared yet, and may not even be handed to a method. */
  @Override
  public boolean rewrite(MethodNode method, MethodVisitor out) {
    Map<FieldInsnNode, ClassNode> writes =
        method.name.startsWith("<") ? Map.of() : writesIn(method);
    Map<FieldInsnNode, Type[]> stacks = stacksAt(writes.keySet(), method);
    int bytes = 0;
    for (Type[] stack : stacks.values()) {
      bytes += SampledWrite.mostAddedBytes(stack);
    }
    if (stacks.isEmpty() || bytes > Bytecode.roomIn(method)) {
      if (!stacks.isEmpty()) {
        failures.add(
            reader.getClassName() + "." + method.name,
            new IllegalStateException("it would grow too long for the JVM or its JIT"),
            "");
      }
      method.accept(out);
      return false;
    }
    boolean maySkip = options.stripes() && JdkInternals.IS_X86;
    int freeSlot = method.maxLocals;
    for (Map.Entry<FieldInsnNode, Type[]> write : stacks.entrySet()) {
      FieldInsnNode access = write.getKey();
      ClassNode outline = Objects.requireNonNull(writes.get(access));
      String declarer = outline.name.replace('/', '.');
      int number =
          FieldNumbers.of(
              declarer, Objects.requireNonNull(Hierarchy.field(outline, access.name, access.desc)));
      SampledWrite sampled = new SampledWrite(access, write.getValue(), number, freeSlot, maySkip);
      method.instructions.set(access, sampled);
      method.tryCatchBlocks.addAll(0, sampled.handlers());
      method.maxLocals = Math.max(method.maxLocals, sampled.maxLocals());
      names.add(declarer + "." + access.name);
    }
    method.maxStack += SampledWrite.MOST_ADDED_STACK;
    boolean needsFrames = version >= Opcodes.V1_6 && !Bytecode.hasSubroutine(method);
    method.accept(
        needsFrames
            ? new AnalyzerAdapter(
                reader.getClassName(), method.access, method.name, method.desc, out)
            : out);
    return true;
  }

  /**
   * The kinds of value on the operand stack, bottom first, before each write that can be reached.
   */
  private Map<FieldInsnNode, Type[]> stacksAt(Set<FieldInsnNode> writes, MethodNode method) {
    Map<FieldInsnNode, Type[]> stacks = new LinkedHashMap<>();
    if (writes.isEmpty()) {
      return stacks;
    }
    Frame<BasicValue>[] frames;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(reader.getClassName(), method);
    } catch (AnalyzerException unverifiable) {
      throw new IllegalStateException(unverifiable.getMessage(), unverifiable);
    }
    for (FieldInsnNode write : writes) {
      Frame<BasicValue> frame = frames[method.instructions.indexOf(write)];
      if (frame != null) {
        Type[] stack = new Type[frame.getStackSize()];
        for (int i = 0; i < stack.length; i++) {
          stack[i] = frame.getStack(i).getType();
        }
        stacks.put(write, stack);
      }
    }
    return stacks;
  }

  /** A static field's write hands over its class, and before Java 5 no instruction can load one. */
  private Map<FieldInsnNode, ClassNode> writesIn(MethodNode method) {
    Map<FieldInsnNode, ClassNode> writes = new LinkedHashMap<>();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction.getOpcode() == Opcodes.PUTFIELD
          || (instruction.getOpcode() == Opcodes.PUTSTATIC && version >= Opcodes.V1_5)) {
        FieldInsnNode access = (FieldInsnNode) instruction;
        ClassNode declarer = declarerOf(access.owner, access.name, access.desc);
        if (declarer != null) {
          writes.put(access, declarer);
        }
      }
    }
    return writes;
  }
}
