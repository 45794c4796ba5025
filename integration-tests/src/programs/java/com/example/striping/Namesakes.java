package com.example.striping;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * A child-first loader defines its own version of a counter, which is no atomic. Like many such
 * loaders, it leaves resources to its parent, whose version is one.
 */
public final class Namesakes extends ClassLoader {
  private static final String COUNTER = Namesakes.class.getName() + "$CounterV1";

  /** The host's version. */
  @SuppressWarnings("serial")
  public static final class CounterV1 extends AtomicLong {}

  /** The plug-in's version, which is defined under the other's name. */
  public static final class CounterV2 {
    private long count;

    public long incrementAndGet() {
      return ++count;
    }

    public long get() {
      return count;
    }
  }

  /** Counts once, on whichever version its loader has. */
  public static final class Plugin implements LongSupplier {
    @Override
    public long getAsLong() {
      CounterV1 counter = new CounterV1();
      counter.incrementAndGet();
      return counter.get();
    }
  }

  private Namesakes() {}

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.equals(COUNTER) && !name.endsWith("$Plugin")) {
      return super.loadClass(name, resolve);
    }
    String file = name.replace("V1", "V2").replace('.', '/') + ".class";
    try (InputStream in = Objects.requireNonNull(getResourceAsStream(file))) {
      byte[] bytes =
          new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
              .replace("CounterV2", "CounterV1")
              .getBytes(StandardCharsets.ISO_8859_1);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    Class<?> plugin = new Namesakes().loadClass(Namesakes.class.getName() + "$Plugin");
    Check.equal("the count", 1, ((LongSupplier) plugin.getConstructor().newInstance()).getAsLong());
    System.out.println("exact");
  }
}
