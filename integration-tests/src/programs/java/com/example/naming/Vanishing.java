package com.example.naming;

import com.example.threads.Race;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.atomic.AtomicLong;

/** Adds to counters behind getters whose code is no longer to be found when the program ends. */
public final class Vanishing extends ClassLoader {
  private static final Stats STATS = new Stats();
  private static Source source = new Fallback();

  /** Where the host gets its counter from. */
  public interface Source {
    AtomicLong counter();
  }

  /** Stays loaded, and is never used. */
  public static final class Fallback implements Source {
    private final AtomicLong neverWritten = new AtomicLong();

    @Override
    public AtomicLong counter() {
      return neverWritten;
    }
  }

  /** Has a loader of its own, and is unloaded. */
  public static final class Plugin implements Source {
    private final AtomicLong hits = new AtomicLong();

    @Override
    public AtomicLong counter() {
      return hits;
    }
  }

  /** Its file is replaced. */
  static final class Stats {
    private final AtomicLong alpha = new AtomicLong();

    AtomicLong counter() {
      return alpha;
    }
  }

  private Vanishing() {}

  /** Replaces the class file that the argument names, or with no argument unloads a plugin. */
  public static void main(String[] args) throws Exception {
    if (args.length > 0) {
      STATS.counter().incrementAndGet();
      moveAnOlderFileOver(Path.of(args[0]));
      return;
    }
    WeakReference<Class<?>> plugin = fightOverAPlugin();
    while (plugin.get() != null) {
      Thread.sleep(200);
      System.gc();
    }
  }

  private static void moveAnOlderFileOver(Path file) throws Exception {
    Path next = file.resolveSibling("next");
    String code = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(next, code.replace("alpha", "gamma"), StandardCharsets.ISO_8859_1);
    Files.setLastModifiedTime(next, FileTime.fromMillis(1_000_000));
    Files.move(next, file, StandardCopyOption.REPLACE_EXISTING);
  }

  private static WeakReference<Class<?>> fightOverAPlugin() throws Exception {
    byte[] classFile;
    try (InputStream in = Vanishing.class.getResourceAsStream("Vanishing$Plugin.class")) {
      classFile = in.readAllBytes();
    }
    Class<?> plugin = new Vanishing().defineClass(null, classFile, 0, classFile.length);
    Source fallback = source;
    source = (Source) plugin.getConstructor().newInstance();
    Race.run(1500, worker -> source.counter().incrementAndGet());
    source = fallback;
    return new WeakReference<>(plugin);
  }
}
