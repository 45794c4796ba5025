package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.Hierarchy;
import dev.uncontend.config.Patterns;
import dev.uncontend.runtime.stripe.Redirect;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one application class for striping. It never throws: such a class runs as it is. */
final class ClassRewriter {
  /** The class loader of the class in hand. */
  interface Loader extends Hierarchy.Source {
    /** Whether code in this loader can link to the class. */
    boolean sees(Class<?> type);
  }

  private static final int MOST_FAILURES = 20;
  private static final int MOST_SHIELDED_NAMES = 10_000;
  private static final int MAJOR_VERSION = 6;

  private final UpdaterFields fields;
  private final Patterns nostripe;
  private final Set<String> failures = Collections.synchronizedSet(new LinkedHashSet<>());

  /** The fields that {@code nostripe} has matched. */
  final Set<String> shieldedNames = ConcurrentHashMap.newKeySet();

  ClassRewriter(UpdaterFields fields, Patterns nostripe) {
    this.nostripe = nostripe;
    this.fields = fields;
  }

  /**
   * Returns the new class file, or null to keep the old one.
   *
   * @param isNew false if the class is already loaded, perhaps from before the agent started
   */
  byte @Nullable [] rewrite(String name, byte[] classFile, Loader loader, boolean isNew) {
    RewritePlan plan = null;
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
      Hierarchy hierarchy = new Hierarchy(new WithSelf(reader.getClassName(), classFile, loader));
      plan = new RewritePlan(reader, hierarchy, fields, nostripe);
      fields.ban(
          plan.handledFields, "a class reaches a field of that name through a constant handle");
      byte[] rewritten = plan.isEmpty() ? null : apply(plan, reader);
      if (rewritten != null && !loader.sees(Redirect.class)) {
        throw new IllegalStateException("its class loader hides the agent's runtime");
      }
      if (shieldedNames.size() < MOST_SHIELDED_NAMES) {
        shieldedNames.addAll(plan.shielded.values());
      }
      if (isNew) {
        fields.declaredIn(reader.getClassName(), hierarchy);
      }
      return rewritten == null ? null : ClassFiles.withVersionOf(classFile, rewritten);
    } catch (Throwable failure) {
      if (plan == null || plan.clones()) {
        fields.cloners.distrust(name);
      }
      recordFailure(name, failure, banFieldsOf(plan));
      return null;
    }
  }

  /**
   * Bans the updater fields that a class uses which was loaded before the agent started. A method
   * of it may be running already, and would keep its old code.
   */
  void banFieldsUsedBy(String name, byte @Nullable [] classFile, Loader loader) {
    String subject = name.replace('/', '.') + ", which was loaded before this agent started, ";
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(Objects.requireNonNull(classFile)));
      RewritePlan plan = new RewritePlan(reader, new Hierarchy(loader), fields, Patterns.NONE);
      fields.ban(plan.settledFields(), subject + "uses a field of that name");
      if (plan.clones()) {
        fields.cloners.distrust(name);
      }
    } catch (RuntimeException unreadable) {
      fields.cloners.distrust(name);
      fields.banAll(subject + "could not be read");
    }
  }

  /** Without a plan the class could use any field, also of a class that is yet to be loaded. */
  private String banFieldsOf(@Nullable RewritePlan plan) {
    if (plan == null) {
      fields.banAll("a class could not be read");
      return fields.isEnabled() ? "; no updater field is striped from here on" : "";
    }
    Set<String> names = plan.settledFields();
    fields.ban(names, "a class that could not be rewritten uses a field of that name");
    return names.isEmpty()
        ? ""
        : "; updater fields named " + String.join(", ", names) + " are not striped";
  }

  private byte @Nullable [] apply(RewritePlan plan, ClassReader reader) {
    ClassWriter writer = new ClassWriter(reader, 0);
    boolean mayHaveFrames = reader.readUnsignedShort(MAJOR_VERSION) >= Opcodes.V1_6;
    MethodRewriter methods = new MethodRewriter(plan, reader.getClassName(), mayHaveFrames);
    EachMethod visitor = new EachMethod(writer, methods, plan.methods);
    reader.accept(visitor, ClassReader.EXPAND_FRAMES);
    for (String method : methods.tooLong) {
      recordFailure(
          reader.getClassName() + "." + method,
          new IllegalStateException("it would grow too long for the JVM or its JIT"),
          "");
    }
    return visitor.changed ? writer.toByteArray() : null;
  }

  void recordFailure(String name, Throwable failure, String effect) {
    String cause = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    String subject = name.replace('/', '.');
    failures.add(
        failures.size() < MOST_FAILURES
            ? subject + " could not be rewritten and runs as it is (" + cause + ")" + effect
            : "further classes could not be rewritten; only the first "
                + MOST_FAILURES
                + " are named");
  }

  /** One sentence for each class that was left alone, up to a limit. */
  List<String> failures() {
    return List.copyOf(failures);
  }

  /** A class being defined may have no resource, or a resource that is out of date. */
  private static final class WithSelf implements Hierarchy.Source {
    private final String self;
    private final byte[] classFile;
    private final Hierarchy.Source others;

    WithSelf(String self, byte[] classFile, Hierarchy.Source others) {
      this.self = self;
      this.classFile = classFile;
      this.others = others;
    }

    @Override
    public byte @Nullable [] bytesOf(String name) {
      return name.equals(self) ? classFile : others.bytesOf(name);
    }
  }

  private static final class EachMethod extends ClassVisitor {
    private final MethodRewriter rewriter;
    private final BitSet wanted;
    private int position;
    private boolean changed;

    EachMethod(ClassVisitor next, MethodRewriter rewriter, BitSet wanted) {
      super(Opcodes.ASM9, next);
      this.rewriter = rewriter;
      this.wanted = wanted;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!wanted.get(position++)) {
        // ASM then copies the method without parsing it.
        return next;
      }
      return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, null) {
        @Override
        public void visitEnd() {
          changed |= rewriter.rewrite(this, next);
        }
      };
    }
  }
}
