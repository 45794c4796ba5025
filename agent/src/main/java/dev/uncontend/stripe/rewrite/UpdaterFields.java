package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.config.Patterns;
import dev.uncontend.runtime.JdkInternals;
import dev.uncontend.runtime.Updaters;
import dev.uncontend.stripe.runtime.FieldGate;
import dev.uncontend.stripe.runtime.StripeAllocator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/**
 * Tracks which updater fields are safe to stripe. A field is safe if {@code updaters=} lists it,
 * its class was rewritten as it loaded, and no code is known to access it without a settle.
 */
final class UpdaterFields implements FieldGate {
  /** Limits memory if a program keeps generating classes. Later classes are not striped. */
  private static final int MAX_CLASSES = 5_000;

  /** Beyond this many bans, all fields are banned. */
  private static final int MAX_BANS = 20_000;

  private final Patterns patterns;

  /** The admitted fields of each class, by its binary name. */
  private final Map<String, List<Declared>> declared = new ConcurrentHashMap<>();

  /**
   * The reason for each ban. The key is {@code Class.field}, or the field's simple name if its
   * class is unknown.
   */
  private final Map<String, String> bans = new ConcurrentHashMap<>();

  private volatile @Nullable String reasonToBanAll;
  private volatile @Nullable StripeAllocator allocator;

  UpdaterFields(Patterns patterns) {
    this.patterns = patterns;
  }

  /** Sets the allocator that drops a field's stripes when the field is banned. */
  void setAllocator(StripeAllocator striping) {
    allocator = striping;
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
    String binaryName = className.replace('/', '.');
    List<Declared> admitted = new ArrayList<>();
    for (FieldNode field : outline.fields) {
      if (admits(outline, field)) {
        admitted.add(new Declared(field.name.intern(), binaryName + "." + field.name));
      }
    }
    if (!admitted.isEmpty() && declared.size() < MAX_CLASSES) {
      declared.put(binaryName, admitted);
    }
  }

  /**
   * Ends striping for a field of this class or of a superclass. In the report, the reason follows
   * the word "because".
   */
  void ban(Class<?> type, String field, String reason) {
    List<String> names = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Declared each : declared.getOrDefault(owner.getName(), List.of())) {
        if (each.name.equals(field)) {
          names.add(each.fullName);
        }
      }
    }
    ban(names, reason);
  }

  /** Ends striping for these fields, before code that would see them stale can run. */
  void ban(Collection<String> fields, String reason) {
    if (bans.size() >= MAX_BANS) {
      banAll("too many fields are reached with no settle in front");
    } else if (!fields.isEmpty()) {
      for (String field : fields) {
        bans.putIfAbsent(field, reason);
      }
      dropBanned();
    }
  }

  void banAll(String reason) {
    if (reasonToBanAll == null) {
      reasonToBanAll = reason;
    }
    dropBanned();
  }

  private void dropBanned() {
    StripeAllocator striping = allocator;
    if (striping != null) {
      striping.dropUnadmitted();
    }
  }

  @Override
  public @Nullable String admit(Object updater) {
    Class<?> holder = Updaters.holderOf(updater);
    List<Declared> fields = holder == null ? null : declared.get(holder.getName());
    for (int i = 0; holder != null && fields != null && i < fields.size(); i++) {
      Declared field = fields.get(i);
      if (JdkInternals.offsetOf(holder, field.name) == Updaters.offsetOf(updater)) {
        field.requested = true;
        return reasonToBan(field) == null ? field.name : null;
      }
    }
    return null;
  }

  private @Nullable String reasonToBan(Declared field) {
    String reason = bans.get(field.fullName);
    reason = reason == null ? bans.get(field.name) : reason;
    return reason == null ? reasonToBanAll : reason;
  }

  /** The fields that the patterns have matched in loaded classes, written or not. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    for (List<Declared> fields : declared.values()) {
      for (Declared field : fields) {
        names.add(field.fullName);
      }
    }
    return names;
  }

  /** A note for each banned field that has had stripes, or would have got them. */
  List<String> notes() {
    Set<String> notes = new TreeSet<>();
    for (List<Declared> fields : declared.values()) {
      for (Declared field : fields) {
        String reason = field.requested ? reasonToBan(field) : null;
        if (reason != null) {
          notes.add(field.fullName + " is not striped, or no longer, because " + reason);
        }
      }
    }
    if (declared.size() >= MAX_CLASSES) {
      notes.add(
          "updaters= admits fields of more than "
              + MAX_CLASSES
              + " classes; those of later classes are not striped");
    }
    return new ArrayList<>(notes);
  }

  private static final class Declared {
    final String name;
    final String fullName;

    /** Whether someone has asked to stripe it. */
    volatile boolean requested;

    Declared(String name, String fullName) {
      this.name = name;
      this.fullName = fullName;
    }
  }
}
