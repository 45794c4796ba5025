package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.Hierarchy;
import dev.uncontend.classfile.MethodScan;
import dev.uncontend.config.Patterns;
import dev.uncontend.stripe.rewrite.References.Member;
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
 * The calls that one class should have redirected, the fields it must settle before use, and the
 * fields whose values it must shield.
 */
final class RewritePlan {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";
  private static final Set<String> SUPERTYPES_OF_ATOMICS =
      Set.of("java/lang/Object", "java/lang/Number", "java/io/Serializable");
  private static final String OBJECT = "Ljava/lang/Object;";

  /** From a called method to the descriptor of its redirect. */
  private final Map<String, String> redirects = new HashMap<>();

  /** From an accessed field to its plain name. */
  private final Map<String, String> settled = new HashMap<>();

  /** From a field that {@code nostripe} lists, and that may hold an atomic, to its full name. */
  final Map<String, String> shielded = new HashMap<>();

  /** The positions of the methods that may have something to rewrite. */
  final BitSet methods;

  /** The called methods that may turn out to be {@code Object.clone}. */
  private final Set<String> clones = new HashSet<>();

  /** The plain names of updater fields that the class reaches through a constant handle. */
  final Set<String> handledFields = new TreeSet<>();

  RewritePlan(ClassReader reader, Hierarchy hierarchy, UpdaterFields fields, Patterns nostripe) {
    References references = new References(reader, fields.isEnabled(), !nostripe.isEmpty());
    BitSet hooked = new BitSet();
    BitSet adds = new BitSet();
    for (Member field : references.objectFields) {
      String name = listedName(field, hierarchy, nostripe);
      if (name != null && mayHoldAtomic(field.descriptor, hierarchy)) {
        shielded.put(field.key(), name);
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
        redirects.put(
            add.key(), "(L" + receiver + ";" + add.descriptor.substring(1).replace(")", "Z)"));
      }
    }
    for (Member field : references.numberFields) {
      if (needsSettle(field, hierarchy, fields)) {
        settled.put(field.key(), field.name);
        hooked.set(field.item);
      }
    }
    boolean byReference = adds.intersects(references.handledMethods);
    adds.or(references.mayReturnAdds);
    methods =
        adds.isEmpty() && hooked.isEmpty()
            ? new BitSet()
            : new MethodScan(reader, hooked, adds, byReference).methods();
  }

  /** The JDK class whose add this is, or null for a namesake or an overload in a subclass. */
  private static @Nullable String receiverOf(Member add, Hierarchy hierarchy, boolean updaters) {
    boolean wide = add.descriptor.endsWith(")J");
    String number = wide ? "J" : "I";
    String rest = (add.name.contains("crement") ? "" : number) + ")" + number;
    String atomic = ATOMIC + (wide ? "Long" : "Integer");
    if (add.descriptor.equals("(" + rest)) {
      return atomic.equals(hierarchy.jdkSuperclass(add.owner)) ? atomic : null;
    }
    if (add.descriptor.equals("(I" + rest)) {
      return (atomic + "Array").equals(hierarchy.jdkSuperclass(add.owner))
          ? atomic + "Array"
          : null;
    }
    boolean updater =
        add.owner.equals(atomic + "FieldUpdater") && add.descriptor.equals("(" + OBJECT + rest);
    return updater && updaters ? add.owner : null;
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

  boolean isEmpty() {
    return methods.isEmpty();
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

  boolean shields(FieldInsnNode access) {
    return !shielded.isEmpty()
        && shielded.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  /** Whether the call is one of the JDK's adds, made in any way. */
  boolean isAdd(MethodInsnNode call) {
    return redirects.containsKey(Member.key(call.owner, call.name, call.desc));
  }

  /** A redirect makes a virtual call, so a {@code super} call has none. */
  @Nullable String redirectOf(MethodInsnNode call) {
    return call.getOpcode() == Opcodes.INVOKEVIRTUAL
        ? redirects.get(Member.key(call.owner, call.name, call.desc))
        : null;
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
    return descriptor != null && redirectable ? descriptor.replace("Z)", ")") : null;
  }

  boolean settles(FieldInsnNode access) {
    return (access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.PUTFIELD)
        && settled.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  Set<String> settledFields() {
    return new TreeSet<>(settled.values());
  }
}
