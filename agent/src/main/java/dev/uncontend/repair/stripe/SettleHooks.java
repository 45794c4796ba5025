package dev.uncontend.repair.stripe;

import dev.uncontend.bytecode.Prologue;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import dev.uncontend.repair.OnDemandHooks;
import dev.uncontend.repair.RepairContext;
import dev.uncontend.repair.stripe.rewrite.Rewriting;
import dev.uncontend.repair.stripe.runtime.BannedTypes;
import dev.uncontend.repair.stripe.runtime.Settle;
import dev.uncontend.repair.stripe.runtime.SettleSelfTest;
import dev.uncontend.runtime.JdkInternals;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Puts a settle at the start of the JDK's methods that use an atomic's value, which is what makes
 * striping exact. It suppresses nothing: a method whose settle failed must not go on to use a stale
 * value.
 *
 * <p>A thread may still be in a method's old code when the first stripes appear. That is no
 * different from a thread that has passed its settle and then stalled.
 */
final class SettleHooks extends OnDemandHooks {
  private static final String SERIALIZATION = "java.io.ObjectStreamClass";
  private static final String OBJECT = "Ljava/lang/Object;";

  private final Consumer<Throwable> onLost;
  private final Rewriting rewriting;

  /** The classes that have been retransformed and tested, whatever came of it. */
  private final Set<String> concluded = ConcurrentHashMap.newKeySet();

  SettleHooks(RepairContext context, Rewriting rewriting) {
    super(context.instrumentation);
    this.onLost = context.onFailure;
    this.rewriting = rewriting;
  }

  /** Watches for other tools, and changes nothing yet. */
  void install() {
    watch(classesOf(List.of(AtomicType.values())));
  }

  /** The classes that must be armed before words of these types are striped. */
  static List<String> classesOf(Collection<AtomicType> types) {
    List<String> names = new ArrayList<>();
    for (AtomicType type : types) {
      if (type.isNumber) {
        names.add(type.implementation);
      }
    }
    if (!names.isEmpty()) {
      names.add(SERIALIZATION);
    }
    return names;
  }

  /** Whether words of this type can be offered to the allocator, which knows of any ban. */
  boolean isConcluded(AtomicType type) {
    return concluded.contains(type.implementation);
  }

  /** Tests classes that have just been armed, and bans what a failure would make inexact. */
  void test(List<Class<?>> armed) {
    for (Class<?> type : armed) {
      boolean isSerialization = type.getName().equals(SERIALIZATION);
      Throwable failure = failureOf(type.getName());
      // Serializing takes long the first time, so it is tested only where it may have changed.
      if (failure != null
          || ((!isSerialization || JdkInternals.IS_UNTESTED) && !SettleSelfTest.passes(type))) {
        String cause = failure == null ? "a self-test failed" : failure.toString();
        rewriting.ban(
            type,
            isSerialization
                ? "this JVM's serialization would save stale values (" + cause + ")"
                : "its methods could not be made to settle (" + cause + ")");
      }
    }
    for (Class<?> type : armed) {
      concluded.add(type.getName());
    }
  }

  @Override
  protected void changedByAnotherTool(Class<?> type) {
    BannedTypes.ban(
        type,
        "another tool, such as a mocking library, has changed that class, and must see every call");
  }

  @Override
  protected void lost(Throwable cause) {
    onLost.accept(new IllegalStateException("the settle could not be woven", cause));
  }

  @Override
  protected ClassVisitor hook(String className, ClassReader reader, ClassVisitor next) {
    return settling(AtomicType.named(className), next);
  }

  /** A null type stands for serialization. */
  static ClassVisitor settling(@Nullable AtomicType type, ClassVisitor next) {
    return new ClassVisitor(Opcodes.ASM9, next) {
      @Override
      public MethodVisitor visitMethod(
          int access, String name, String descriptor, String signature, String[] exceptions) {
        MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
        if ((access & (Modifier.STATIC | Modifier.NATIVE | Modifier.ABSTRACT)) != 0
            || name.startsWith("<")) {
          return code;
        }
        if (type == null) {
          boolean copies = name.equals("getPrimFieldValues") || name.equals("getObjFieldValues");
          return copies ? Prologue.passing(code, Settle.class, "toCopy", OBJECT, 1) : code;
        }
        return type.shape == AtomicType.Shape.UPDATER
            ? inUpdater(type, access, descriptor, code)
            : inAtomic(type, name, code);
      }
    };
  }

  /** Methods of unknown name settle too, so that one added by a later JDK stays exact. */
  private static MethodVisitor inAtomic(AtomicType type, String name, MethodVisitor code) {
    AtomicMethod kind = AtomicMethod.named(name);
    if (type.shape == AtomicType.Shape.SINGLE) {
      return Prologue.passing(
          code, Settle.class, kind == AtomicMethod.READ ? "toRead" : "object", OBJECT, 0);
    }
    if (kind != null) {
      return Prologue.passing(code, Settle.class, "element", OBJECT + "I", 0);
    }
    return name.equals("length") ? code : Prologue.passing(code, Settle.class, "toCopy", OBJECT, 0);
  }

  private static MethodVisitor inUpdater(
      AtomicType type, int access, String descriptor, MethodVisitor code) {
    if (!Modifier.isPublic(access) || !descriptor.startsWith("(" + OBJECT)) {
      return code;
    }
    return new Prologue(code, Settle.class, "fieldAt", OBJECT + "J") {
      @Override
      protected void loadArguments() {
        mv.visitVarInsn(Opcodes.ALOAD, 1);
        mv.visitVarInsn(Opcodes.ALOAD, 0);
        mv.visitFieldInsn(Opcodes.GETFIELD, type.implementation.replace('.', '/'), "offset", "J");
      }
    };
  }
}
