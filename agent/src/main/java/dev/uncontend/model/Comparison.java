package dev.uncontend.model;

import java.util.List;

/** What running a program with no agent and with striping measured. */
public final class Comparison {
  /** Whether the times are those of a load on a running service, which exclude its start-up. */
  public final boolean service;

  /** The fields that were striped in at least one run. */
  public final List<String> striped;

  public final Gain wall;
  public final Gain cpu;
  public final List<Gain> metrics;

  /** What the agent adds to the wall time of a JVM that does nothing. */
  public final double startupSeconds;

  public final List<String> notes;

  /** The user's command, as a shell would take it. */
  public final String command;

  /** Why the runs could not have shown a gain, or empty. */
  public final String doubt;

  public Comparison(
      String command,
      String doubt,
      boolean service,
      List<String> striped,
      Gain wall,
      Gain cpu,
      List<Gain> metrics,
      double startupSeconds,
      List<String> notes) {
    this.command = command;
    this.doubt = doubt;
    this.service = service;
    this.striped = List.copyOf(striped);
    this.wall = wall;
    this.cpu = cpu;
    this.metrics = List.copyOf(metrics);
    this.startupSeconds = startupSeconds;
    this.notes = List.copyOf(notes);
  }

  /** The number of runs with no agent, which equals the number with striping. */
  public int runs() {
    return wall.series.baseline.size();
  }
}
