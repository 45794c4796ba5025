package dev.uncontend.weave;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.classfile.JdkTransformer;
import dev.uncontend.config.Options;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.sample.SamplingSelfTest;
import dev.uncontend.runtime.stripe.BannedTypes;
import dev.uncontend.runtime.stripe.SettleSelfTest;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts the advice into the JDK's atomic classes, and takes it out again. */
public final class JdkAdvice extends JdkTransformer {
  private final Options options;
  private final AdvicePlan plan;
  private final AdviceWeaver weaver;

  /** Must fold all stripes before it returns, since the class is about to lose its advice. */
  private final Consumer<Throwable> onLost;

  private volatile boolean installed;
  private volatile @Nullable Throwable failure;

  public JdkAdvice(Instrumentation instrumentation, Options options, Consumer<Throwable> onLost) {
    super(instrumentation);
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
      install(plan.classNames(), List.of());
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

  @Override
  protected byte[] change(String name, @Nullable Class<?> loaded, byte[] classFile) {
    Class<?> type = Objects.requireNonNull(loaded);
    // A tool whose transformer runs after this one leaves no trace here but the retransformation.
    boolean foreign =
        (installed && !(Thread.currentThread() instanceof AgentThread))
            || ClassFiles.namesClassOutsideJdk(classFile);
    if (foreign && options.stripes()) {
      BannedTypes.ban(
          type,
          "another tool, such as a mocking library, has changed that class, and must see every call");
    }
    return weaver.weave(type, classFile, !foreign);
  }

  @Override
  protected void failed(String name, Throwable cause) {
    failure = cause;
    if (installed) {
      onLost.accept(new IllegalStateException("another agent's change could not be woven", cause));
    }
  }
}
