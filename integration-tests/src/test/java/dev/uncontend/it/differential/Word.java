package dev.uncontend.it.differential;

import java.util.ArrayList;
import java.util.List;

/**
 * One atomic variable, as source code.
 *
 * @param receiver an expression for the atomic, the array or the updater
 * @param key an expression for the index or the updated object, and otherwise empty
 */
record Word(Kind kind, String receiver, String key) {
  /** Such as {@code longs0.set(2, 7L)} for {@code call("set", "7L")}. */
  String call(String method, String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    if (!key.isEmpty()) {
      all.add(0, key);
    }
    return receiver + "." + method + "(" + String.join(", ", all) + ")";
  }

  Word withReceiver(String other) {
    return new Word(kind, other, key);
  }

  Word withKey(String other) {
    return new Word(kind, receiver, other);
  }
}
