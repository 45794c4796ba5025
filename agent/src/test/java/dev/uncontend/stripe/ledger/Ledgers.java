package dev.uncontend.stripe.ledger;

import dev.uncontend.model.AtomicType;
import dev.uncontend.model.Location;
import dev.uncontend.model.WordType;
import dev.uncontend.naming.FieldName;
import dev.uncontend.naming.NamedWord;

/** Names words for tests, with no class file to read. */
public final class Ledgers {
  private Ledgers() {}

  public static void name(Ledger ledger, WordAccount account, String field) {
    ledger.name(
        account,
        new NamedWord(
            new FieldName(field, true, ""),
            new WordType(AtomicType.of(account.word.atomicClass)),
            new Location("a.B", "hit", "B.java", 1, ""),
            null));
  }
}
