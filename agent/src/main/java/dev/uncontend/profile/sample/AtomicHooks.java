package dev.uncontend.profile.sample;

import dev.uncontend.bytecode.JdkTransformer;
import dev.uncontend.model.AtomicType;
import dev.uncontend.profile.sample.runtime.SamplingSelfTest;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts the sampling hooks into the JDK's atomic classes, and takes them out again. */
public final class AtomicHooks extends JdkTransformer {
  private final Consumer<Throwable> onLost;
  private volatile boolean installed;
  private volatile @Nullable Throwable failure;

  /** The consumer is told when a class is about to lose its hooks. */
  public AtomicHooks(Instrumentation instrumentation, Consumer<Throwable> onLost) {
    super(instrumentation);
    this.onLost = onLost;
  }

  /**
   * Weaves, and checks that the hooks run, for which the window must be open. After a failure the
   * caller must {@link #remove}.
   *
   * @throws IllegalStateException if this JVM's atomics are not the ones the agent knows
   */
  public void install() {
    try {
      install(AtomicType.implementations(), List.of());
    } catch (ClassNotFoundException | UnmodifiableClassException | LinkageError e) {
      failure = e;
    }
    if (failure != null) {
      throw new IllegalStateException("this JVM's atomics are not recognised: " + failure, failure);
    }
    if (!SamplingSelfTest.samples()) {
      throw new IllegalStateException("this JVM's atomics are not recognised: a self-test failed");
    }
    installed = true;
  }

  @Override
  protected byte[] change(String name, @Nullable Class<?> loaded, byte[] classFile) {
    return AtomicWeaver.weave(Objects.requireNonNull(loaded), classFile);
  }

  @Override
  protected void failed(String name, Throwable cause) {
    failure = cause;
    if (installed) {
      onLost.accept(new IllegalStateException("another agent's change could not be woven", cause));
    }
  }
}
