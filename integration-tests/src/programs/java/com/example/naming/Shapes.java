package com.example.naming;

import java.util.ArrayList;
import java.util.List;

/** Adds to an atomic through each shape of code, as often as its argument says, on one thread. */
public final class Shapes {
  private Shapes() {}

  public static void main(String[] args) throws Exception {
    int times = Integer.parseInt(args[0]);
    List<Runnable> shapes = new ArrayList<>();
    shapes.addAll(new Fields().shapes());
    shapes.addAll(new Containers().shapes());
    shapes.addAll(new Updaters().shapes());
    shapes.addAll(new Traps().shapes());
    shapes.add(Loaders.ordinary("com.example.java8.Accessor"));
    shapes.add(Loaders.asJava1("com.example.java8.Antique"));
    for (Runnable shape : shapes) {
      repeat(shape, times);
    }
    Loaders.briefly("com.example.java8.Plugin", plugin -> repeat(plugin, times));
  }

  private static void repeat(Runnable shape, int times) {
    for (int i = 0; i < times; i++) {
      shape.run();
    }
  }
}
