package dev.uncontend.repair;

import dev.uncontend.config.Options;
import dev.uncontend.model.Obstacle;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.profile.explain.naming.CallStack;
import dev.uncontend.profile.sample.runtime.Sample;
import dev.uncontend.repair.runtime.RepairTap;
import java.lang.instrument.Instrumentation;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What all repairs work with. */
public final class RepairContext {
  public final Instrumentation instrumentation;
  public final Options options;
  public final Policy policy;

  /** Whether the application was already running when the agent started. */
  public final boolean late;

  /** Must be told of a failure on a repair's thread, or of a lost hook. It halts all repairs. */
  public final Consumer<Throwable> onFailure;

  public final LossTracker losses = new LossTracker();
  public final RepairEvents events = new RepairEvents();
  public final RepairTap tap;

  private final Supplier<Explainer> explainers;
  private @Nullable Explainer explainer;

  public RepairContext(
      Instrumentation instrumentation,
      Options options,
      boolean late,
      Supplier<Explainer> explainers,
      Consumer<Throwable> onFailure) {
    this.instrumentation = instrumentation;
    this.options = options;
    this.policy = new Policy(options);
    this.late = late;
    this.explainers = explainers;
    this.onFailure = onFailure;
    this.tap = new RepairTap(options.force && policy.needsNames());
  }

  /** For the repairs' own thread, so that they never wait for a report. */
  public Explainer explainer() {
    if (explainer == null) {
      explainer = explainers.get();
    }
    return explainer;
  }

  /** Whether the options let a sampled word be repaired. It is named only if they need that. */
  public boolean allows(Sample sample, CallStack stack) {
    return !policy.needsNames()
        || policy.refusal(
                explainer().fieldOf(sample.word, stack), Explainer.typeOf(sample.word, stack))
            == Obstacle.Kind.NONE;
  }

  /** The name of a sampled word's field, if the options need names; otherwise empty. */
  public String fieldNameOf(Sample sample) {
    return policy.needsNames()
        ? explainer().fieldOf(sample.word, new CallStack(sample.frames)).name
        : "";
  }

  /** Lets go of the class loaders that the last round has read from. */
  void endRound() {
    if (explainer != null) {
      explainer.namer.release();
    }
  }
}
