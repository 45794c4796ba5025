package dev.uncontend.profile.volatiles;

import dev.uncontend.bytecode.Bytecodes;
import dev.uncontend.bytecode.ChosenMethods;
import dev.uncontend.bytecode.CodeWalk;
import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.config.Options;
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

  /** Null if there is nothing to change. The bytes are the reader's. */
  byte @Nullable [] rewritten(byte[] classFile) {
    BitSet methods = new BitSet();
    char[] buffer = new char[reader.getMaxStringLength()];
    CodeWalk walk = new CodeWalk(reader, classFile);
    for (int method = 0; walk.nextMethod(); method++) {
      for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
        if ((opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC)
            && !walk.isInitialiser()
            && isListed(reader.getItem(walk.constant()), buffer)) {
          methods.set(method);
        }
      }
    }
    return methods.isEmpty() ? null : ChosenMethods.rewrite(reader, methods, this);
  }

  private boolean isListed(int field, char[] buffer) {
    int nameAndType = reader.getItem(reader.readUnsignedShort(field + 2));
    return declarerOf(
            reader.readClass(field, buffer),
            reader.readUTF8(nameAndType, buffer),
            reader.readUTF8(nameAndType + 2, buffer))
        != null;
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
    if (stacks.isEmpty() || bytes > Bytecodes.roomIn(method)) {
      if (!stacks.isEmpty()) {
        failures.add(
            reader.getClassName() + "." + method.name,
            new IllegalStateException("it would grow too long for the JVM or its JIT"),
            "");
      }
      method.accept(out);
      return false;
    }

    int freeSlot = method.maxLocals;
    for (Map.Entry<FieldInsnNode, Type[]> write : stacks.entrySet()) {
      FieldInsnNode access = write.getKey();
      ClassNode outline = Objects.requireNonNull(writes.get(access));
      String declarer = outline.name.replace('/', '.');
      int number =
          FieldNumbers.of(
              declarer, Objects.requireNonNull(Hierarchy.field(outline, access.name, access.desc)));
      SampledWrite sampled = new SampledWrite(access, write.getValue(), number, freeSlot);
      method.instructions.set(access, sampled);
      method.tryCatchBlocks.addAll(0, sampled.handlers());
      method.maxLocals = Math.max(method.maxLocals, sampled.maxLocals());
      names.add(declarer + "." + access.name);
    }
    method.maxStack += SampledWrite.MOST_ADDED_STACK;
    boolean needsFrames = version >= Opcodes.V1_6 && !Bytecodes.hasSubroutine(method);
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
