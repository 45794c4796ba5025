package com.example.safety;

/** Runs each {@code Runnable} class that is named in the arguments. */
public final class Named {
  private Named() {}

  public static void main(String[] args) throws Exception {
    for (String name : args) {
      Threads.runAndPrint(create(Named.class.getClassLoader(), name));
    }
  }

  public static Runnable create(ClassLoader loader, String name)
      throws ReflectiveOperationException {
    return loader.loadClass(name).asSubclass(Runnable.class).getConstructor().newInstance();
  }
}
