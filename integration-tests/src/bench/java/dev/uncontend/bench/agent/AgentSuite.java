package dev.uncontend.bench.agent;

import dev.uncontend.bench.Options;
import dev.uncontend.bench.Suite;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** What the agent costs and gains, beside no agent and beside other tools. */
public final class AgentSuite implements Suite {
  @Override
  public void run(Options options, PrintStream out) {
    Map<String, BiConsumer<Options, Table>> groups = new LinkedHashMap<>();
    groups.put("startup", StartUp::trivial);
    groups.put("tomcat-cold", Applications::tomcat);
    groups.put("applications", Applications::others);
    groups.put("idle-threads", Applications::crowd);
    groups.put("uncontended", Bystanders::loops);
    groups.put("recursion", Bystanders::recursion);
    groups.put("c1", Bystanders::compilation);
    groups.put("tomcat-warm", Tomcat::warm);
    groups.put("spring", StartUp::springBoot);
    groups.put("unstriped", TightLoops::neverStriped);
    groups.put("stripes", TightLoops::striped);
    groups.put("repairs", TightLoops::repairs);

    groups.put("advice", Advice::gains);
    groups.put("losses", Losses::estimatedAndMeasured);
    groups.put("waits", Losses::ofLocks);
    groups.put("reads", Reads::latency);
    groups.put("late-bursts", Detection::lateBursts);
    groups.put("counts", Detection::counts);
    groups.put("bursts", Detection::bursts);
    groups.put("attach", Attach::toTomcat);
    groups.put("libraries", Libraries::againstTheirFixes);
    groups.put("trial-accuracy", Trials::accuracy);
    groups.put("trial-resolution", Trials::resolution);
    groups.put("gate", Gate::verdicts);
    List<String> selected = options.select(groups.keySet());
    Java.requireBuild();
    out.printf(
        "Java %s, %s, %d cores%n%n",
        System.getProperty("java.version"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Table table = new Table(out, TightLoops.uncontendedAddNanos());
    groups.keySet().retainAll(selected);
    groups.values().forEach(group -> group.accept(options, table));
  }
}
