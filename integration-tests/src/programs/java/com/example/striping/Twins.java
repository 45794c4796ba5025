package com.example.striping;

import com.example.threads.Race;
import com.example.threads.Reported;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Loads one class twice, each time in a loader of its own, and then fights over each one's counter.
 */
public final class Twins extends ClassLoader {
  /** Each loader defines its own copy. */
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
      Race.Goal striped = Reported.stripedInstances(++twins);
      long steps = Race.run(striped, Check.MILLIS, worker -> ((Runnable) plugin).run());
      Check.equal("the count", steps, hits.get());
    }
    System.out.println("exact");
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
