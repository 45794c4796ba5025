package dev.uncontend.it.differential;

/** The source that every generated program starts with. */
final class Prelude {
  static final String SOURCE =
      """
      package generated;

      import static generated.Support.*;
      import static generated.State.*;

      import java.io.*;
      import java.lang.invoke.*;
      import java.lang.reflect.*;
      import java.util.concurrent.*;
      import java.util.concurrent.atomic.*;
      import java.util.function.*;

      interface Subclass {
        Object copy() throws Exception;
        void poke();
      }
      class Cell implements Serializable {
        volatile long wide;
        volatile int narrow;
        volatile String text;
        /** By hand, since the agent leaves a Cloneable alone. */
        public Cell clone() throws CloneNotSupportedException {
          Cell copy = new Cell();
          copy.wide = wide;
          copy.narrow = narrow;
          copy.text = text;
          return copy;
        }
        public String toString() { return wide + " " + narrow + " " + text; }
      }
      class SubCell extends Cell {
        public String toString() { return text + " " + this.narrow + " " + super.wide; }
      }
      class Support {
        /** Equal to the literal and not the same, which a compare-and-set must tell apart. */
        static final String TWIN = new String("a");
        /** Counts the calls of overrides and functions. */
        static final LongAdder calls = new LongAdder();
        static final PrintStream out = new PrintStream(new BufferedOutputStream(System.out));

        static void say(int line, Object value) {
          out.println("line " + line + ": " + (value == TWIN ? "twin" : value));
        }
        static void failed(int line, Throwable thrown) {
          say(line, thrown.getClass().getName() + ": " + thrown.getMessage());
          if (thrown.getCause() != null) { failed(line, thrown.getCause()); }
        }
        static void ignore(long value) {}
        static void poke(Object atomic) {
          if (atomic instanceof Subclass) { ((Subclass) atomic).poke(); }
        }
        static <T> T cloned(T atomic) throws Exception {
          return atomic instanceof Subclass ? (T) ((Subclass) atomic).copy() : atomic;
        }
        static Object serialized(Object original) throws Exception {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
            stream.writeObject(original);
          }
          return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        }
        static void together(Runnable first, Runnable second) throws Exception {
          CyclicBarrier start = new CyclicBarrier(2);
          FutureTask<Object> other =
              new FutureTask<>(() -> { start.await(); second.run(); return null; });
          new Thread(other).start();
          start.await();
          try { first.run(); } finally { other.get(); }
        }
        static Field named(Class<?> owner, String name) throws Exception {
          Field field = owner.getDeclaredField(name);
          field.setAccessible(true);
          return field;
        }
        static Field listed(Class<?> owner, String name) throws Exception {
          for (Field field : owner.getDeclaredFields()) {
            if (field.getName().equals(name)) { field.setAccessible(true); return field; }
          }
          throw new NoSuchFieldException(name);
        }
        static sun.misc.Unsafe unsafe() throws Exception {
          return (sun.misc.Unsafe) named(sun.misc.Unsafe.class, "theUnsafe").get(null);
        }
      }
      """;

  private Prelude() {}
}
