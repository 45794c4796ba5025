package dev.uncontend.weave;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.Hierarchy;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one application class for striping. It never throws: such a class runs as it is. */
public final class ClassRewriter {
  private static final int MOST_FAILURES = 20;

  private final UpdaterFields fields;
  private final Set<String> failures = Collections.synchronizedSet(new LinkedHashSet<>());

  public ClassRewriter(UpdaterFields fields) {
    this.fields = fields;
  }

  /**
   * Returns the new class file, or null to keep the old one.
   *
   * @param others the class files that this class's loader can see
   */
  public byte @Nullable [] rewrite(String name, byte[] classFile, Hierarchy.Source others) {
    RewritePlan plan = null;
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
      Hierarchy hierarchy = new Hierarchy(new WithSelf(reader.getClassName(), classFile, others));
      plan = new RewritePlan(reader, hierarchy, fields);
      byte[] rewritten = plan.isEmpty() ? null : apply(plan, reader);
      fields.declaredIn(reader.getClassName(), hierarchy);
      return rewritten == null ? null : ClassFiles.withVersionOf(classFile, rewritten);
    } catch (Throwable failure) {
      if (plan == null) {
        fields.banMentionedIn(classFile);
      } else {
        fields.ban(plan.settledFields());
      }
      recordFailure(name, failure, plan == null ? Set.of() : plan.settledFields());
      return null;
    }
  }

  private static byte @Nullable [] apply(RewritePlan plan, ClassReader reader) {
    ClassWriter writer = new ClassWriter(reader, 0);
    Rewriting rewriting = new Rewriting(writer, new MethodRewriter(plan, reader.getClassName()));
    reader.accept(rewriting, 0);
    return rewriting.changed ? writer.toByteArray() : null;
  }

  void recordFailure(String name, Throwable failure, Set<String> banned) {
    if (failures.size() < MOST_FAILURES) {
      String cause = failure.getMessage() == null ? failure.toString() : failure.getMessage();
      String effect =
          banned.isEmpty()
              ? ""
              : "; updater fields named " + String.join(", ", banned) + " are not striped";
      failures.add(
          name.replace('/', '.')
              + " could not be rewritten and runs as it is ("
              + cause
              + ")"
              + effect);
    }
  }

  /** One sentence for each class that was left alone, up to a limit. */
  public List<String> failures() {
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

  private static final class Rewriting extends ClassVisitor {
    private final MethodRewriter rewriter;
    private boolean changed;

    Rewriting(ClassVisitor next, MethodRewriter rewriter) {
      super(Opcodes.ASM9, next);
      this.rewriter = rewriter;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
      return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, null) {
        @Override
        public void visitEnd() {
          changed |= rewriter.rewrite(this);
          accept(next);
        }
      };
    }
  }
}
