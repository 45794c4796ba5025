package com.example.striping;

import com.example.safety.Heap;
import com.example.threads.Race;
import com.example.threads.Reported;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Deploys a plug-in several times, fights over its counter until that is striped, and lets go. */
public final class Redeployments extends ClassLoader {
  private static final int DEPLOYMENTS = 2;

  /** The counter is of the loader's own class, so whatever keeps the counter keeps the loader. */
  @SuppressWarnings("serial")
  public static final class Plugin extends AtomicLong implements Runnable {
    @Override
    public void run() {
      incrementAndGet();
    }
  }

  private Redeployments() {}

  public static void main(String[] args) throws Exception {
    List<Reference<ClassLoader>> undeployed = new ArrayList<>();
    for (int deployment = 1; deployment <= DEPLOYMENTS; deployment++) {
      undeployed.add(deploy(deployment));
    }
    for (Reference<ClassLoader> loader : undeployed) {
      Check.that(Heap.isCollected(loader), "an undeployed loader is still in memory");
    }
    System.out.println("exact");
  }

  private static Reference<ClassLoader> deploy(int deployment) throws Exception {
    Redeployments loader = new Redeployments();
    Runnable plugin = loader.definePlugin();
    long steps =
        Race.run(Reported.stripedInstances(deployment), Check.MILLIS, worker -> plugin.run());
    Check.equal("the count", steps, ((AtomicLong) plugin).get());
    return new WeakReference<>(loader);
  }

  private Runnable definePlugin() throws IOException, ReflectiveOperationException {
    try (InputStream in = Redeployments.class.getResourceAsStream("Redeployments$Plugin.class")) {
      byte[] bytes = in.readAllBytes();
      return (Runnable) defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
    }
  }
}
