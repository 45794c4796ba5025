package dev.uncontend.session;

import dev.uncontend.collect.Collector;
import dev.uncontend.config.Options;
import dev.uncontend.naming.LoadedClasses;
import dev.uncontend.naming.Namer;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.runtime.SampleQueue;

/**
 * Takes one sample through a collector that is then thrown away. That loads the classes of the
 * collector on a second core while the first one weaves. Left until the first real sample, it would
 * take a core from the application just when stripes have to engage.
 */
final class Rehearsal implements Runnable {
  private final Options options;
  private final SampleQueue trial;
  private final LoadedClasses classes;

  private Rehearsal(Options options, SampleQueue trial, LoadedClasses classes) {
    this.options = options;
    this.trial = trial;
    this.classes = classes;
  }

  static void start(Options options, SampleQueue trial, LoadedClasses classes) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      new AgentThread("uncontend-rehearsal", new Rehearsal(options, trial, classes)).start();
    }
  }

  @Override
  public void run() {
    new Collector(options, trial, new Namer(classes, false), null).rehearse();
  }
}
