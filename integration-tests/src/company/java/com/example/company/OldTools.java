package com.example.company;

import com.example.safety.Hits;
import com.example.safety.Threads;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import net.bytebuddy.implementation.FixedValue;
import net.bytebuddy.matcher.ElementMatchers;
import org.objectweb.asm.Type;

/** Uses its own, old releases of Byte Buddy and ASM, and says which ones it got. */
public final class OldTools {
  private OldTools() {}

  public static void main(String[] args) throws Exception {
    Object made =
        new ByteBuddy()
            .subclass(Object.class)
            .method(ElementMatchers.isToString())
            .intercept(FixedValue.value("made by Byte Buddy"))
            .make()
            .load(OldTools.class.getClassLoader(), ClassLoadingStrategy.Default.WRAPPER)
            .getLoaded()
            .getConstructor()
            .newInstance();
    System.out.println(made);
    System.out.println(Type.getDescriptor(Hits.class));
    for (Class<?> tool : List.of(ByteBuddy.class, Type.class)) {
      URI jar = tool.getProtectionDomain().getCodeSource().getLocation().toURI();
      System.out.println(Path.of(jar).getFileName());
    }
    Threads.runAndPrint(new Hits());
  }
}
