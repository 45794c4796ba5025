package dev.uncontend.adders;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds variable handles in static initialisers, which cannot throw checked exceptions. */
final class Fields {
  private Fields() {}

  static VarHandle handle(MethodHandles.Lookup owner, String name, Class<?> type) {
    try {
      return owner.findVarHandle(owner.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(owner.lookupClass().getName() + " has no field " + name, e);
    }
  }
}
