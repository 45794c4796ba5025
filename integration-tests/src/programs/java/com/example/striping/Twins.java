package com.example.striping;

import com.example.threads.Race;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Loads one class twice, each time in a loader of its own, and then fights over each one's counter.
 */
public final class Twins extends ClassLoader {
  private static final Pattern INSTANCES =
      Pattern.compile("(?s)\"striping\".*?\"instances\": *(\\d+)");

  /** Has no loop, and so gets its guard only on evidence. */
  public static final class Plugin implements Runnable, Supplier<AtomicLong> {
    private final AtomicLong hits = new AtomicLong();

    @Override
    public void run() {
      hits.incrementAndGet();
    }

    @Override
    public AtomicLong get() {
      return hits;
    }
  }

  private Twins() {}

  public static void main(String[] args) throws Exception {
    int twins = 0;
    for (Object plugin : List.of(new Twins().definePlugin(), new Twins().definePlugin())) {
      AtomicLong hits = (AtomicLong) ((Supplier<?>) plugin).get();
      int wanted = ++twins;
      Race.Goal striped = () -> stripedInstances() >= wanted ? List.of() : List.of("hits");
      long steps = Race.run(striped, Check.MILLIS, worker -> ((Runnable) plugin).run());
      Check.equal("the count", steps, hits.get());
    }
    System.out.println("exact");
  }

  /** As the report in the working folder has it. */
  private static int stripedInstances() throws IOException {
    Path report = Path.of("report.json");
    Matcher instances = INSTANCES.matcher(Files.exists(report) ? Files.readString(report) : "");
    return instances.find() ? Integer.parseInt(instances.group(1)) : 0;
  }

  private Object definePlugin() throws IOException, ReflectiveOperationException {
    try (InputStream in = Twins.class.getResourceAsStream("Twins$Plugin.class")) {
      byte[] bytes = in.readAllBytes();
      return defineClass(Twins.class.getName() + "$Plugin", bytes, 0, bytes.length)
          .getConstructor()
          .newInstance();
    }
  }
}
