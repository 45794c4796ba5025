package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.Hierarchy;
import dev.uncontend.config.Patterns;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.runtime.stripe.FieldGate;
import dev.uncontend.runtime.stripe.Inflater;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Tracks which updater fields are safe to stripe: those that {@code updaters=} admits, whose class
 * was loaded through the rewriter, and that no class has touched without being rewritten.
 */
public final class UpdaterFields implements FieldGate {
  /** Bounds memory where classes are generated without end. Later ones are not striped. */
  private static final int MOST_CLASSES = 5_000;

  private final Patterns patterns;

  /** From a class's binary name to its admitted fields. */
  private final Map<String, List<String>> declared = new ConcurrentHashMap<>();

  /** Plain field names, since a class that cannot be read does not say whose field it means. */
  private final Set<String> banned = ConcurrentHashMap.newKeySet();

  private volatile boolean allBanned;

  public UpdaterFields(Patterns patterns) {
    this.patterns = patterns;
  }

  boolean isEnabled() {
    return !patterns.isEmpty();
  }

  /** Whether a field of this name could be admitted in some class. */
  boolean mayAdmit(String field) {
    return patterns.mayMatchEnding("." + field);
  }

  boolean admits(ClassNode declarer, FieldNode field) {
    return (field.access & (Opcodes.ACC_VOLATILE | Opcodes.ACC_STATIC)) == Opcodes.ACC_VOLATILE
        && (field.desc.equals("I") || field.desc.equals("J"))
        && patterns.matches(declarer.name.replace('/', '.') + "." + field.name);
  }

  /** Records the fields of a class whose own code now settles them. */
  void declaredIn(String className, Hierarchy hierarchy) {
    ClassNode outline = isEnabled() ? hierarchy.outline(className) : null;
    if (outline == null) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (FieldNode field : outline.fields) {
      if (admits(outline, field)) {
        names.add(field.name.intern());
      }
    }
    if (!names.isEmpty() && declared.size() < MOST_CLASSES) {
      declared.put(className.replace('/', '.'), names);
    }
  }

  /** Ends striping for these fields before a class that would read them stale can run. */
  void ban(Collection<String> fields) {
    banned.addAll(fields);
    Inflater.dropFields(new ArrayList<>(fields));
  }

  void banAll() {
    allBanned = true;
    for (List<String> names : declared.values()) {
      Inflater.dropFields(names);
    }
  }

  @Override
  public @Nullable String admit(Object updater) {
    Class<?> holder = Updaters.holderOf(updater);
    List<String> names = holder == null ? null : declared.get(holder.getName());
    if (holder == null || names == null || allBanned) {
      return null;
    }
    for (String name : names) {
      if (JdkInternals.offsetOf(holder, name) == Updaters.offsetOf(updater)) {
        return banned.contains(name) ? null : name;
      }
    }
    return null;
  }
}
