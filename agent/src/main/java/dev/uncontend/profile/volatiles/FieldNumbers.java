package dev.uncontend.profile.volatiles;

import dev.uncontend.profile.sample.runtime.Volatiles;
import dev.uncontend.runtime.VolatileField;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.tree.FieldNode;

/** Numbers the volatile fields. Rewritten code keeps its numbers for the JVM's life. */
final class FieldNumbers {
  private static final Map<String, Integer> NUMBERS = new HashMap<>();

  private FieldNumbers() {}

  /** Throws {@link IllegalStateException} if all numbers are taken. */
  static synchronized int of(String declarer, FieldNode field) {
    boolean isStatic = Modifier.isStatic(field.access);
    String key = declarer + "." + field.name + ":" + field.desc + isStatic;
    Integer number = NUMBERS.get(key);
    if (number == null) {
      number = NUMBERS.size();
      if (number == Volatiles.MAX_FIELDS) {
        throw new IllegalStateException("volatiles= matches more than " + number + " fields");
      }
      Volatiles.register(number, new VolatileField(declarer, field.name, field.desc, isStatic));
      NUMBERS.put(key, number);
    }
    return number;
  }
}
