package dev.uncontend.weave;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.Headroom;
import dev.uncontend.config.Options;
import dev.uncontend.runtime.sample.SamplingSelfTest;
import dev.uncontend.runtime.stripe.SettleSelfTest;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts the advice into the JDK's atomic classes, and takes it out again. It stays registered in
 * between, so that the advice survives when another agent retransforms one of them.
 */
public final class JdkAdvice implements ClassFileTransformer {
  private final Instrumentation instrumentation;
  private final Options options;
  private final AdvicePlan plan;
  private final AdviceWeaver weaver;
  private final List<Class<?>> classes = new ArrayList<>();

  /** Must fold all stripes before it returns, since the class is about to lose its advice. */
  private final Consumer<Throwable> onLost;

  private volatile boolean installed;
  private volatile @Nullable Throwable failure;

  public JdkAdvice(Instrumentation instrumentation, Options options, Consumer<Throwable> onLost) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.onLost = onLost;
    this.plan = new AdvicePlan(options.stripes(), !options.updaters.isEmpty());
    this.weaver = new AdviceWeaver(plan);
  }

  /**
   * Weaves, and checks that the advice runs. After a failure the caller must {@link #remove}.
   *
   * @throws IllegalStateException if this JVM's atomics are not the ones the agent knows
   */
  public void install() {
    try {
      for (String name : plan.classNames()) {
        // Initialised, so that no other thread can be linking it while the JVM redefines it.
        classes.add(Class.forName(name, true, null));
      }
      instrumentation.addTransformer(this, true);
      retransform();
    } catch (ClassNotFoundException | UnmodifiableClassException | LinkageError e) {
      failure = e;
    }
    if (failure != null) {
      throw new IllegalStateException("this JVM's atomics are not recognised: " + failure, failure);
    }
    if (!SamplingSelfTest.samples()
        || (options.stripes() && !SettleSelfTest.settlesAtomics())
        || (!options.updaters.isEmpty() && !SettleSelfTest.settlesFields())) {
      throw new IllegalStateException("this JVM's atomics are not recognised: a self-test failed");
    }
    installed = true;
  }

  /** Restores the original bytecode. All stripes must have been dropped. */
  public void remove() {
    if (instrumentation.removeTransformer(this)) {
      Headroom.require();
      try {
        retransform();
      } catch (UnmodifiableClassException neverWoven) {
        // The same refusal kept the advice out.
      }
    }
  }

  private void retransform() throws UnmodifiableClassException {
    instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (redefined == null
        || !classes.contains(redefined)
        || !ClassFiles.isRedefinition(redefined, name)) {
      return null;
    }
    try {
      return weaver.weave(redefined, classFile);
    } catch (Throwable e) {
      // The JVM would swallow it.
      failure = e;
      if (installed) {
        onLost.accept(new IllegalStateException("another agent's change could not be woven", e));
      }
      return null;
    }
  }
}
