package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.Suite;
import dev.uncontend.bench.UsageException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** What the agent costs and gains, beside no agent and beside other tools. */
public final class AgentSuite implements Suite {
  @Override
  public void run(Options options, PrintStream out) {
    Map<String, BiConsumer<Options, Table>> groups = groups();
    groups.keySet().retainAll(options.select(groups.keySet()));
    Java.requireBuild();
    options.agent().ifPresent(Java::useAgentJar);
    Side.forCost(options).forEach(side -> requireQuietStart(side.flags(options)));
    out.printf(
        "Java %s, %s, %d cores%n%n",
        System.getProperty("java.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Table table = new Table(out, Bystanders.uncontendedAddNanos());
    List<String> failed = new ArrayList<>();
    groups.forEach(
        (name, group) -> {
          try {
            group.accept(options, table);
          } catch (RuntimeException e) {
            failed.add(name);
            System.err.println("benchmarks: the group " + name + " failed");
            e.printStackTrace();
          }
        });
    if (!failed.isEmpty()) {
      throw new IllegalStateException("these groups failed: " + failed);
    }
  }

  /** An agent that rejects its options lets the program run on, and would seem to cost nothing. */
  private static void requireQuietStart(List<String> flags) {
    String output = Java.run(Java.program(flags, List.of(), "java8.Hello", 0));
    if (output.lines().anyMatch(line -> line.startsWith("uncontend:"))) {
      throw new UsageException("the agent did not start quietly with " + flags + ":\n" + output);
    }
  }

  private static Map<String, BiConsumer<Options, Table>> groups() {
    Map<String, BiConsumer<Options, Table>> groups = new LinkedHashMap<>();
    groups.put("startup", StartUp::measure);
    groups.put("tomcat-short", Applications::shortTomcatJob);
    groups.put("tomcat-long", Applications::longTomcatJob);
    groups.put("tomcat-export", Applications::exportingTomcatJob);
    groups.put("profiler-work", ProfilerWork::inTomcat);
    groups.put("profiled-loops", ProfilerWork::onContendedLoops);
    groups.put("crowded-cores", ProfilerWork::onCrowdedCores);
    groups.put("spring", Applications::springBoot);
    groups.put("serializers", Applications::serializers);
    groups.put("h2", Applications::databases);
    groups.put("idle-threads", Applications::idleThreads);
    groups.put("tomcat-warm", Tomcat::warm);
    groups.put("uncontended-add", Bystanders::add);
    groups.put("uncontended-others", Bystanders::otherLoops);
    groups.put("recursion", Bystanders::recursion);
    groups.put("attach", Attach::toTomcat);

    groups.put("libraries", Libraries::againstTheirFixes);
    groups.put("loops", ContendedLoops::againstAdders);
    groups.put("many-counters", ContendedLoops::manyCounters);
    groups.put("frequent-reads", ContendedLoops::frequentReads);
    groups.put("large-deltas", ContendedLoops::largeDeltas);
    groups.put("hazelcast", Libraries::hazelcast);
    groups.put("id-generator", ContendedLoops::idGenerator);
    groups.put("time-to-stripes", StripingDelay::measure);
    groups.put("unstriped", UnstripedAtomics::measure);
    groups.put("reads", Reads::latency);
    groups.put("trial-loops", Trials::ofLoops);
    groups.put("trial-libraries", Trials::ofLibraries);
    groups.put("trial-resolution", Trials::resolution);

    groups.put("advice", Advice::gains);
    groups.put("losses", Losses::estimatedAndMeasured);
    groups.put("waits", Losses::ofLocks);
    groups.put("late-bursts", Detection::lateBursts);
    groups.put("counts", Detection::counts);
    groups.put("bursts", Detection::bursts);
    groups.put("gate", Gate::verdicts);
    return groups;
  }
}
