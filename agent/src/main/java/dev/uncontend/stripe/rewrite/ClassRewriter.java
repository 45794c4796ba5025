package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.LoadedBytes;
import dev.uncontend.bytecode.Loader;
import dev.uncontend.bytecode.LoaderResources;
import dev.uncontend.config.Patterns;
import dev.uncontend.stripe.runtime.Settle;
import java.lang.instrument.Instrumentation;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;

/** Rewrites the application's classes. It never throws: after a failure a class is unchanged. */
final class ClassRewriter extends ApplicationTransformer {
  private static final int MAX_NOSTRIPE_NAMES = 10_000;

  final Failures failures = new Failures();

  /** The fields that {@code nostripe} has matched. */
  final Set<String> noStripeNames = ConcurrentHashMap.newKeySet();

  private final UpdaterFields fields;
  private final Patterns nostripe;

  /** Under {@code updaters=}, the threads that are rewriting a class now. */
  private final Set<Thread> rewriting = ConcurrentHashMap.newKeySet();

  ClassRewriter(Instrumentation instrumentation, UpdaterFields fields, Patterns nostripe) {
    super(instrumentation);
    this.nostripe = nostripe;
    this.fields = fields;
  }

  @Override
  protected byte @Nullable [] rewrite(String name, byte[] classFile, Loader loader, boolean isNew) {
    RewritePlan plan = null;
    try {
      if (fields.isEnabled()) {
        rewriting.add(Thread.currentThread());
      }
      byte[] readable = ClassFiles.readable(classFile);
      ClassReader reader = new ClassReader(readable);
      Hierarchy hierarchy = Hierarchy.around(reader.getClassName(), classFile, loader);
      plan = new RewritePlan(reader, hierarchy, loader, fields, nostripe);
      for (String receiver : plan.unverifiedReceivers) {
        failures.addPartial(
            name,
            "its adds to a "
                + receiver
                + " are not rewritten, because its class loader may define another class of that name");
      }
      fields.ban(
          plan.fieldsInHandles, "a class reaches a field of that name through a constant handle");
      MethodRewriter methods = new MethodRewriter(plan, reader.getClassName());
      byte[] hooked = methods.rewrite(reader, readable);
      byte[] replaced =
          plan.entryPoints.isEmpty()
              ? null
              : DroppedAdds.replace(hooked == null ? readable : hooked, plan.entryPoints);
      byte[] rewritten = replaced == null ? hooked : replaced;
      if (rewritten != null && !seesRuntime(loader, plan)) {
        throw new IllegalStateException("its class loader hides the agent's runtime");
      }
      if (methods.hasInserted) {
        movedOffsets.add(reader.getClassName());
      }
      if (noStripeNames.size() < MAX_NOSTRIPE_NAMES) {
        noStripeNames.addAll(plan.listed.values());
      }
      if (isNew) {
        fields.declaredIn(reader.getClassName(), hierarchy);
      }
      return rewritten == null ? null : ClassFiles.withVersionOf(classFile, rewritten);
    } catch (Throwable failure) {
      failures.add(name, failure, banFieldsOf(plan));
      return null;
    } finally {
      if (fields.isEnabled()) {
        rewriting.remove(Thread.currentThread());
      }
    }
  }

  /**
   * Whether the loader can see the runtime's classes that the new code calls. Asking also makes the
   * JVM record the answers. Otherwise the first add would call the loader, which a plain add never
   * does.
   */
  private static boolean seesRuntime(Loader loader, RewritePlan plan)
      throws ClassNotFoundException {
    boolean sees = loader.sees(Settle.class);
    for (Handle entry : plan.entryPoints.values()) {
      sees &=
          loader.sees(
              Class.forName(
                  entry.getOwner().replace('/', '.'), true, Settle.class.getClassLoader()));
    }
    return sees;
  }

  @Override
  protected void failed(String name, Throwable cause) {
    failures.add(name, cause, "");
  }

  /**
   * Bans the updater fields that a class uses, if it was defined while its thread was rewriting
   * another class. Rewriting calls class loaders, and the JVM does not pass the classes that they
   * load meanwhile to any transformer.
   */
  void banFieldsOfLoaded() {
    for (Class<?> type : loadedByApplication()) {
      // The class of a lambda touches no field but its own.
      if (!type.getName().contains("$$Lambda")) {
        byte[] classFile = ClassFiles.of(type);
        if (classFile == null && instrumentation.isModifiableClass(type)) {
          classFile = LoadedBytes.of(type, instrumentation);
        }
        banFieldsUsedBy(type, classFile, "was loaded before this agent started");
      }
    }
  }

  /**
   * Bans the updater fields that a class uses if it was defined while its thread was rewriting
   * another. Rewriting runs the code of class loaders, and the JVM shows no transformer what that
   * code loads.
   */
  void banFieldsIfBypassed(Class<?> type) {
    if (rewriting.contains(Thread.currentThread()) && isApplication(type.getClassLoader())) {
      // A custom loader is in the middle of defining this class, and must not be asked for it.
      byte[] classFile = ClassFiles.isBuiltIn(type.getClassLoader()) ? ClassFiles.of(type) : null;
      banFieldsUsedBy(type, classFile, "a class loader loaded where no agent can rewrite it");
    }
  }

  private void banFieldsUsedBy(Class<?> type, byte @Nullable [] classFile, String clause) {
    String subject = type.getName() + ", which " + clause + ", ";
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(Objects.requireNonNull(classFile)));
      Loader loader = new LoaderResources(type);
      RewritePlan plan =
          new RewritePlan(reader, new Hierarchy(loader), loader, fields, Patterns.NONE);
      fields.ban(plan.settledFields(), subject + "uses a field of that name");
    } catch (RuntimeException unreadable) {
      fields.banAll(subject + "could not be read");
    }
  }

  /**
   * Bans the updater fields of a class that could not be rewritten, and returns the end of its
   * note. Without a plan it is unknown which fields the class uses, so all are banned.
   */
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
}
