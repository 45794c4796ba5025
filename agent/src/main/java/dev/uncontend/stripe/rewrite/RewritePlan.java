package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Loader;
import dev.uncontend.config.Patterns;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.runtime.RuntimeNames;
import dev.uncontend.stripe.rewrite.References.Member;
import dev.uncontend.stripe.runtime.NoStripeInstances;
import dev.uncontend.stripe.runtime.StripedAdd;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * What must be rewritten in one class: its adds, the updater fields that it must settle before use,
 * and the fields whose values it must report to {@link NoStripeInstances}.
 */
final class RewritePlan {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";
  private static final Set<String> SUPERTYPES_OF_ATOMICS =
      Set.of("java/lang/Object", "java/lang/Number", "java/io/Serializable");

  /** The build gives the entry points the same prefix as the rest of the runtime. */
  private static final String RUNTIME =
      Type.getInternalName(StripedAdd.class).replace("StripedAdd", "");

  /** The entry point that replaces each add, by the add's index in the constant pool. */
  final Map<Integer, Handle> entryPoints = new HashMap<>();

  /** The same entry points, by {@link Member#key}. */
  private final Map<String, Handle> entryPointsByKey = new HashMap<>();

  /** The simple name of each field that needs a settle, by {@link Member#key}. */
  private final Map<String, String> settled = new HashMap<>();

  /**
   * The full name of each field that {@code nostripe} lists and that may hold an atomic, by {@link
   * Member#key}.
   */
  final Map<String, String> listed = new HashMap<>();

  /** The indexes in the constant pool of the fields whose every use needs a hook. */
  final BitSet hooked = new BitSet();

  /** Whether a method reference names one of the adds. */
  final boolean refersToAnAdd;

  /**
   * The receiver classes whose adds are left alone, since the loader may define them from other
   * bytes than those that it offers as a resource.
   */
  final Set<String> unverifiedReceivers = new TreeSet<>();

  /** The simple names of the updater fields that the class reaches through a constant handle. */
  final Set<String> fieldsInHandles = new TreeSet<>();

  RewritePlan(
      ClassReader reader,
      Hierarchy hierarchy,
      Loader loader,
      UpdaterFields fields,
      Patterns nostripe) {
    References references = new References(reader, fields.isEnabled(), !nostripe.isEmpty());
    for (Member field : references.objectFields) {
      String name = listedName(field, hierarchy, nostripe);
      if (name != null && mayHoldAtomic(field.descriptor, hierarchy)) {
        listed.put(field.key(), name);
        hooked.set(field.item);
      }
    }
    for (Member field : references.fieldsInHandles) {
      if (needsSettle(field, hierarchy, fields)) {
        fieldsInHandles.add(field.name);
      }
    }
    boolean referred = false;
    for (Member add : references.adds) {
      AtomicType type = typeOf(add, hierarchy, fields.isEnabled());
      if (type != null && !isKnownToBeAtomic(add.owner, reader.getClassName(), hierarchy, loader)) {
        unverifiedReceivers.add(add.owner.replace('/', '.'));
      } else if (type != null) {
        Handle entry =
            new Handle(
                Opcodes.H_INVOKESTATIC,
                RUNTIME + type.simpleName + RuntimeNames.ADDS,
                add.name,
                AtomicMethod.entryPointDescriptor(add.descriptor),
                false);
        entryPoints.put(add.item, entry);

        entryPointsByKey.put(add.key(), entry);
        referred |=
            references.methodsInHandles.get(add.item) && type.shape != AtomicType.Shape.UPDATER;
      }
    }
    refersToAnAdd = referred;
    for (Member field : references.numberFields) {
      if (needsSettle(field, hierarchy, fields)) {
        settled.put(field.key(), field.name);
        hooked.set(field.item);
      }
    }
  }

  /**
   * The atomic type that declares this add, or null if it is an unrelated method of the same name
   * or an overload in a subclass.
   */
  private static @Nullable AtomicType typeOf(Member add, Hierarchy hierarchy, boolean updaters) {
    String inJdk = hierarchy.jdkSuperclass(add.owner);
    AtomicType type = inJdk == null ? null : AtomicType.named(inJdk.replace('/', '.'));
    boolean isAdd =
        type != null
            && add.descriptor.equals(type.descriptorOfAdd(add.name))
            && (type.shape != AtomicType.Shape.UPDATER || (updaters && add.owner.equals(inJdk)));
    return isAdd ? type : null;
  }

  /** An entry point casts its receiver, which would fail if the real class were not an atomic. */
  private static boolean isKnownToBeAtomic(
      String receiver, String self, Hierarchy hierarchy, Loader loader) {
    for (String name : hierarchy.classesBelowJdk(receiver)) {
      if (!name.equals(self) && !loader.offersWhatItDefines(name)) {
        return false;
      }
    }
    return true;
  }

  /** A needless settle does no harm, so a field that cannot be resolved gets one. */
  private static boolean needsSettle(Member member, Hierarchy hierarchy, UpdaterFields fields) {
    if (member.isInJdk() || !fields.mayAdmit(member.name)) {
      return false;
    }
    Hierarchy.Field field = hierarchy.resolveField(member.owner, member.name, member.descriptor);
    return field == null || fields.admits(field.declarer, field.node);
  }

  /**
   * The field's full name if {@code nostripe} lists it, or else null. Finding the declaring class
   * reads class files, so that is done only for a field of an atomic type.
   */
  private static @Nullable String listedName(Member field, Hierarchy hierarchy, Patterns nostripe) {
    if (!nostripe.mayMatchEnding("." + field.name)) {
      return null;
    }
    Hierarchy.Field resolved =
        field.descriptor.startsWith("L" + ATOMIC)
            ? hierarchy.resolveField(field.owner, field.name, field.descriptor)
            : null;
    String name =
        resolved == null ? field.owner.replace('/', '.') + "." + field.name : resolved.fullName();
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

  /** The entry point for the target of a method reference, or null. */
  @Nullable Handle entryPointOf(Handle target) {
    boolean isUpdaters = target.getDesc().startsWith("(L");
    return target.getTag() == Opcodes.H_INVOKEVIRTUAL && !isUpdaters
        ? entryPointsByKey.get(Member.key(target.getOwner(), target.getName(), target.getDesc()))
        : null;
  }

  boolean settles(FieldInsnNode access) {
    return (access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.PUTFIELD)
        && settled.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  Set<String> settledFields() {
    return new TreeSet<>(settled.values());
  }
}
