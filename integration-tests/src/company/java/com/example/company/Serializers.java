package com.example.company;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.example.threads.Team;
import com.thoughtworks.xstream.XStream;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Joins its workers, and then saves their counters with a library that reads private fields. */
public final class Serializers {
  private static final int ADDS = 300_000;

  private Serializers() {}

  /** What is saved. */
  public static final class Totals {
    final AtomicLong orders = new AtomicLong();
    final AtomicInteger visits = new AtomicInteger();
    final AtomicLongArray sizes = new AtomicLongArray(2);
    final AtomicIntegerArray hours = new AtomicIntegerArray(2);

    void count() {
      for (int i = 0; i < ADDS; i++) {
        orders.incrementAndGet();
        visits.incrementAndGet();
        sizes.incrementAndGet(1);
        hours.incrementAndGet(1);
      }
    }

    @Override
    public String toString() {
      return orders + " " + visits + " " + sizes + " " + hours;
    }
  }

  /** The argument is {@code kryo} or {@code xstream}. */
  public static void main(String[] args) throws InterruptedException {
    Totals totals = new Totals();
    for (int round = 0; round < 2; round++) {
      Team.start(2, worker -> totals.count()).join();
      System.out.println(args[0].equals("kryo") ? throughKryo(totals) : throughXstream(totals));
    }
  }

  private static Totals throughKryo(Totals totals) {
    Kryo kryo = new Kryo();
    kryo.setRegistrationRequired(false);
    kryo.setInstantiatorStrategy(new StdInstantiatorStrategy());
    Output output = new Output(4096);
    kryo.writeObject(output, totals);
    return kryo.readObject(new Input(output.toBytes()), Totals.class);
  }

  private static Totals throughXstream(Totals totals) {
    XStream xstream = new XStream();
    xstream.allowTypes(
        new Class<?>[] {Totals.class, AtomicLongArray.class, AtomicIntegerArray.class});
    return (Totals) xstream.fromXML(xstream.toXML(totals));
  }
}
