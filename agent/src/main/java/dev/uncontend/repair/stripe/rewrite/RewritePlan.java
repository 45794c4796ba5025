package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.AtomicType;
import dev.uncontend.repair.stripe.rewrite.References.Member;
import dev.uncontend.repair.stripe.runtime.NoStripeInstances;
import dev.uncontend.repair.stripe.runtime.ReferenceRedirect;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * What one class refers to that striping cares about: adds, the fields that it must settle before
 * use, and the fields whose values it must report to {@link NoStripeInstances}.
 */
final class RewritePlan {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";
  private static final Set<String> SUPERTYPES_OF_ATOMICS =
      Set.of("java/lang/Object", "java/lang/Number", "java/io/Serializable");
  private static final String OBJECT = "Ljava/lang/Object;";

  /** From a called method to the descriptor of its {@link ReferenceRedirect}. */
  private final Map<String, String> redirects = new HashMap<>();

  /** From an accessed field to its plain name. */
  private final Map<String, String> settled = new HashMap<>();

  /** From a field that {@code nostripe} lists, and that may hold an atomic, to its full name. */
  final Map<String, String> listed = new HashMap<>();

  /** The indexes in the constant pool of the fields and methods whose every use needs a hook. */
  final BitSet hooked = new BitSet();

  /** Those of the adds. */
  final BitSet adds = new BitSet();

  /** Whether a method reference names one of the adds. */
  final boolean refersToAnAdd;

  /** The called methods that may turn out to be {@code Object.clone}. */
  private final Set<String> clones = new HashSet<>();

  /** The plain names of updater fields that the class reaches through a constant handle. */
  final Set<String> handledFields = new TreeSet<>();

  RewritePlan(ClassReader reader, Hierarchy hierarchy, UpdaterFields fields, Patterns nostripe) {
    References references = new References(reader, fields.isEnabled(), !nostripe.isEmpty());
    for (Member field : references.objectFields) {
      String name = listedName(field, hierarchy, nostripe);
      if (name != null && mayHoldAtomic(field.descriptor, hierarchy)) {
        listed.put(field.key(), name);
        hooked.set(field.item);
      }
    }
    for (Member clone : references.clones) {
      if (!clone.owner.startsWith("[")
          && mayCopyStripes(reader, hierarchy, fields)
          && reachesObjectClone(clone, hierarchy)) {
        clones.add(clone.key());
        hooked.set(clone.item);
      }
    }
    for (Member field : references.handledFields) {
      if (needsSettle(field, hierarchy, fields)) {
        handledFields.add(field.name);
      }
    }
    for (Member add : references.adds) {
      String receiver = receiverOf(add, hierarchy, fields.isEnabled());
      if (receiver != null) {
        adds.set(add.item);
        redirects.put(add.key(), "(L" + receiver + ";" + add.descriptor.substring(1));
      }
    }
    for (Member field : references.numberFields) {
      if (needsSettle(field, hierarchy, fields)) {
        settled.put(field.key(), field.name);
        hooked.set(field.item);
      }
    }
    refersToAnAdd = adds.intersects(references.handledMethods);
  }

  /** The JDK class whose add this is, or null for a namesake or an overload in a subclass. */
  private static @Nullable String receiverOf(Member add, Hierarchy hierarchy, boolean updaters) {
    String inJdk = hierarchy.jdkSuperclass(add.owner);
    AtomicType type = inJdk == null ? null : AtomicType.named(inJdk.replace('/', '.'));
    boolean isAdd =
        type != null
            && add.descriptor.equals(type.descriptorOfAdd(add.name))
            && (type.shape != AtomicType.Shape.UPDATER || (updaters && add.owner.equals(inJdk)));
    return isAdd ? inJdk : null;
  }

  /** A needless settle does no harm, so a field that cannot be resolved gets one. */
  private static boolean needsSettle(Member member, Hierarchy hierarchy, UpdaterFields fields) {
    if (member.isInJdk() || !fields.mayAdmit(member.name)) {
      return false;
    }
    ClassNode declarer = hierarchy.declarer(member.owner, member.name, member.descriptor);
    FieldNode field =
        declarer == null ? null : Hierarchy.field(declarer, member.name, member.descriptor);
    return declarer == null || field == null || fields.admits(declarer, field);
  }

  /**
   * Finding a field's declarer reads class files, so it is done only for the atomics' own types.
   */
  private static @Nullable String listedName(Member field, Hierarchy hierarchy, Patterns nostripe) {
    if (!nostripe.mayMatchEnding("." + field.name)) {
      return null;
    }
    ClassNode declarer =
        field.descriptor.startsWith("L" + ATOMIC)
            ? hierarchy.declarer(field.owner, field.name, field.descriptor)
            : null;
    String owner = declarer == null ? field.owner : declarer.name;
    String name = owner.replace('/', '.') + "." + field.name;
    return nostripe.matches(name) ? name : null;
  }

  private static boolean mayHoldAtomic(String descriptor, Hierarchy hierarchy) {
    String type = Type.getType(descriptor).getInternalName();
    String inJdk = String.valueOf(hierarchy.jdkSuperclass(type));
    return inJdk.startsWith(ATOMIC) || SUPERTYPES_OF_ATOMICS.contains(type);
  }

  boolean isListed(FieldInsnNode access) {
    return !listed.isEmpty()
        && listed.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  /** Whether the call is one of the JDK's adds, made in any way. */
  boolean isAdd(MethodInsnNode call) {
    return redirects.containsKey(Member.key(call.owner, call.name, call.desc));
  }

  /** A class can call {@code Object.clone} only on its own instances. */
  private static boolean mayCopyStripes(
      ClassReader reader, Hierarchy hierarchy, UpdaterFields fields) {
    String inJdk = fields.isEnabled() ? null : hierarchy.jdkSuperclass(reader.getSuperName());
    return inJdk == null || inJdk.startsWith(ATOMIC);
  }

  /** Finding no declarer means that it is {@code Object}, or a class that cannot be read. */
  private static boolean reachesObjectClone(Member clone, Hierarchy hierarchy) {
    ClassNode declarer = hierarchy.declarer(clone.owner, clone.name, clone.descriptor);
    return declarer == null || declarer.name.equals("java/lang/Object");
  }

  boolean clones() {
    return !clones.isEmpty();
  }

  boolean isClone(MethodInsnNode call) {
    return clones()
        && call.getOpcode() != Opcodes.INVOKESTATIC
        && clones.contains(Member.key(call.owner, call.name, call.desc));
  }

  /**
   * The descriptor of the {@link ReferenceRedirect} for the target of a method reference, or null.
   */
  @Nullable String redirectOf(Handle target) {
    String descriptor =
        redirects.get(Member.key(target.getOwner(), target.getName(), target.getDesc()));
    boolean redirectable =
        target.getTag() == Opcodes.H_INVOKEVIRTUAL && !target.getDesc().contains(OBJECT);
    return descriptor != null && redirectable ? descriptor : null;
  }

  boolean settles(FieldInsnNode access) {
    return (access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.PUTFIELD)
        && settled.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  Set<String> settledFields() {
    return new TreeSet<>(settled.values());
  }
}
