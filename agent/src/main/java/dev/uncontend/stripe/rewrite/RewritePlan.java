package dev.uncontend.stripe.rewrite;

import dev.uncontend.classfile.Hierarchy;
import dev.uncontend.stripe.rewrite.References.Member;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The calls that one class should have redirected, and the fields it must settle before use. */
final class RewritePlan {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";
  private static final String OBJECT = "Ljava/lang/Object;";

  /** From a called method to the descriptor of its redirect. */
  private final Map<String, String> redirects = new HashMap<>();

  /** From an accessed field to its plain name. */
  private final Map<String, String> settled = new HashMap<>();

  RewritePlan(ClassReader reader, Hierarchy hierarchy, UpdaterFields fields) {
    References references = new References(reader, fields.isEnabled());
    for (Member add : references.adds) {
      String receiver = receiverOf(add, hierarchy, fields.isEnabled());
      if (receiver != null) {
        redirects.put(add.key(), "(L" + receiver + ";" + add.descriptor.substring(1));
      }
    }
    for (Member field : references.numberFields) {
      if (needsSettle(field, hierarchy, fields)) {
        settled.put(field.key(), field.name);
      }
    }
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
    boolean updater =
        add.owner.equals(atomic + "FieldUpdater") && add.descriptor.equals("(" + OBJECT + rest);
    return updater && updaters ? add.owner : null;
  }

  /** A needless settle does no harm, so a field that cannot be resolved gets one. */
  private static boolean needsSettle(Member member, Hierarchy hierarchy, UpdaterFields fields) {
    if (member.owner.startsWith("java/") || !fields.mayAdmit(member.name)) {
      return false;
    }
    ClassNode declarer = hierarchy.declarer(member.owner, member.name, member.descriptor);
    FieldNode field =
        declarer == null ? null : Hierarchy.field(declarer, member.name, member.descriptor);
    return declarer == null || field == null || fields.admits(declarer, field);
  }

  boolean isEmpty() {
    return redirects.isEmpty() && settled.isEmpty();
  }

  /** An updater's add can be overridden, so only its virtual calls mean what the redirect does. */
  @Nullable String redirectOf(MethodInsnNode call) {
    boolean virtual = call.getOpcode() == Opcodes.INVOKEVIRTUAL;
    boolean toFinal = call.getOpcode() == Opcodes.INVOKESPECIAL && !call.desc.contains(OBJECT);
    return virtual || toFinal ? redirects.get(Member.key(call.owner, call.name, call.desc)) : null;
  }

  boolean settles(FieldInsnNode access) {
    return (access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.PUTFIELD)
        && settled.containsKey(Member.key(access.owner, access.name, access.desc));
  }

  Set<String> settledFields() {
    return new TreeSet<>(settled.values());
  }
}
