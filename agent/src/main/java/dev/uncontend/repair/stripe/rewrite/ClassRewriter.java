package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.ChosenMethods;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Loader;
import dev.uncontend.config.Patterns;
import dev.uncontend.repair.stripe.runtime.Redirect;
import java.util.BitSet;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Rewrites one application class for striping. It never throws: such a class runs as it is. */
final class ClassRewriter {

  private static final int MOST_SHIELDED_NAMES = 10_000;
  private static final int MAJOR_VERSION = 6;

  private final UpdaterFields fields;
  private final Patterns nostripe;
  final Failures failures = new Failures();

  /** The fields that {@code nostripe} has matched. */
  final Set<String> noStripeNames = ConcurrentHashMap.newKeySet();

  final Guards guards = new Guards();
  private final boolean everySite;

  /** Set before the first class is rewritten, or never. */
  @Nullable DroppedCallGuards others;

  /** With {@code everySite}, no guard waits for evidence. */
  ClassRewriter(UpdaterFields fields, Patterns nostripe, boolean everySite) {
    this.everySite = everySite;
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
      byte[] readable = ClassFiles.readable(classFile);
      ClassReader reader = new ClassReader(readable);
      Hierarchy hierarchy = Hierarchy.around(reader.getClassName(), classFile, loader);
      plan = new RewritePlan(reader, hierarchy, fields, nostripe);
      fields.ban(
          plan.handledFields, "a class reaches a field of that name through a constant handle");
      MethodChoice choice =
          new MethodChoice(reader, readable, plan, others, guards.wantedIn(name), everySite);
      byte[] rewritten = choice.methods.isEmpty() ? null : apply(plan, choice.methods, reader);
      if (rewritten != null && !loader.sees(Redirect.class)) {
        throw new IllegalStateException("its class loader hides the agent's runtime");
      }
      if (noStripeNames.size() < MOST_SHIELDED_NAMES) {
        noStripeNames.addAll(plan.listed.values());
      }
      if (rewritten != null && isNew) {
        guards.rewrote(name, choice.covered());
      }
      if (isNew) {
        fields.declaredIn(reader.getClassName(), hierarchy);
      }
      return rewritten == null ? null : ClassFiles.withVersionOf(classFile, rewritten);
    } catch (Throwable failure) {
      if (plan == null || plan.clones()) {
        fields.cloners.distrust(name);
      }
      failures.add(name, failure, banFieldsOf(plan));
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

  /** Whether a class uses a field that {@code nostripe} lists. */
  boolean usesListedField(byte[] classFile, Loader loader) {
    try {
      ClassReader reader = new ClassReader(ClassFiles.readable(classFile));
      return !new RewritePlan(reader, new Hierarchy(loader), fields, nostripe).listed.isEmpty();
    } catch (RuntimeException unreadable) {
      return false;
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

  private byte @Nullable [] apply(RewritePlan plan, BitSet chosen, ClassReader reader) {

    MethodRewriter methods =
        new MethodRewriter(
            plan, others, reader.getClassName(), reader.readUnsignedShort(MAJOR_VERSION));
    byte[] rewritten = ChosenMethods.rewrite(reader, chosen, methods);
    for (String method : methods.tooLong) {
      failures.add(
          reader.getClassName() + "." + method,
          new IllegalStateException("it would grow too long for the JVM or its JIT"),
          "");
    }
    return rewritten;
  }
}
