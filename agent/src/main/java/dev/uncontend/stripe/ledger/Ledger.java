package dev.uncontend.stripe.ledger;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.naming.NamedWord;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps figures by word until the word has a name, and by field from then on. For any thread. */
public final class Ledger {
  /** With this many words waiting for a name, no more should be opened. */
  private static final int MOST_UNNAMED = 2048;

  private static final int MOST_FIELDS = 1000;
  private static final long BYTES_FOR_INSTANCES = 1 << 20;

  private final boolean keepsJournal;
  private final Set<WordAccount> unnamed = new LinkedHashSet<>();
  private final Set<WordAccount> active = new HashSet<>();
  private final Map<String, FieldAccount> fields = new LinkedHashMap<>();
  private final MemoryBudget budget = new MemoryBudget(BYTES_FOR_INSTANCES);
  private Journal journal = new Journal();
  private boolean overflowed;

  /** With {@code keepsJournal}, someone must {@link #takeJournal} now and then. */
  public Ledger(boolean keepsJournal) {
    this.keepsJournal = keepsJournal;
  }

  /** Returns whether names should be found now, and not only when a report is due. */
  public synchronized boolean open(WordAccount account) {
    unnamed.add(account);
    return account.isPerishable || unnamed.size() >= MOST_UNNAMED / 4;
  }

  public synchronized boolean hasBacklog() {
    return unnamed.size() >= MOST_UNNAMED;
  }

  public synchronized void enter(WordAccount account, Figures news) {
    NamedWord named = account.named;
    if (named == null) {
      account.pending.add(news);
      return;
    }
    // A field that was dropped returns only if it takes adds again.
    if (news.summary.operations == 0 && !fields.containsKey(named.field.name)) {
      return;
    }
    FieldAccount field = fieldOf(named);
    field.figures.add(news);
    if (news.wasStriped) {
      field.instances.add(account.word.instance);
      if (keepsJournal) {
        journal.enter(field, field.type.isArray ? account.word.index : 0, news.summary.operations);
      }
    }
  }

  public synchronized void enterSideBySide(long nanos) {
    journal.sideBySideNanos += nanos;
  }

  /** Says whether a word has stripes now. Those that a trial has paused still count. */
  public synchronized void setActive(WordAccount account, boolean isActive) {
    if (isActive) {
      active.add(account);
    } else {
      active.remove(account);
    }
  }

  synchronized List<WordAccount> unnamed() {
    return new ArrayList<>(unnamed);
  }

  synchronized void name(WordAccount account, NamedWord named) {
    boolean isNewField = !fields.containsKey(named.field.name);
    boolean isNewSite = fieldOf(named).addSite(named) || isNewField;
    if (isNewSite && keepsJournal) {
      journal.firstAdds.add(new Journal.FirstAdd(named, account.word, account.frames));
    }
    Figures pending = account.pending;
    account.pending = new Figures();
    account.frames = new StackFrame[0];
    account.named = named;
    unnamed.remove(account);
    enter(account, pending);
  }

  /** At the cap, the half of the fields with the fewest adds makes room for a new one. */
  private FieldAccount fieldOf(NamedWord named) {
    FieldAccount field = fields.get(named.field.name);
    if (field == null) {
      if (fields.size() == MOST_FIELDS) {
        dropQuieterHalf();
      }
      field = new FieldAccount(named, new DistinctIds(budget));
      fields.put(named.field.name, field);
    }
    return field;
  }

  private void dropQuieterHalf() {
    List<FieldAccount> byAdds = new ArrayList<>(fields.values());
    byAdds.sort(Comparator.comparingLong(field -> field.figures.summary.operations));
    for (FieldAccount field : byAdds.subList(0, MOST_FIELDS / 2)) {
      fields.remove(field.field.name);
      field.instances.discard();
      journal.adds.remove(field);
    }
    journal.firstAdds.removeIf(add -> !fields.containsKey(add.named.field.name));
    overflowed = true;
  }

  public synchronized Journal takeJournal() {
    Journal taken = journal;
    journal = new Journal();
    return taken;
  }

  /** A copy of each named field's totals, by name. */
  public synchronized Map<String, FieldAccount> fields() {
    Map<String, FieldAccount> copies = new LinkedHashMap<>();
    for (FieldAccount field : fields.values()) {
      copies.put(field.field.name, field.copy());
    }
    Set<String> counted = new HashSet<>();
    for (WordAccount account : active) {
      NamedWord named = account.named;
      FieldAccount copy = named == null ? null : copies.get(named.field.name);
      // The elements of one array are one instance.
      if (copy != null && counted.add(copy.field.name + " " + account.word.instance)) {
        copy.figures.summary.active++;
      }
    }
    return copies;
  }

  /** What was dropped at a cap. */
  public synchronized List<String> notes() {
    return overflowed
        ? List.of(
            "striping met more than "
                + MOST_FIELDS
                + " fields, so the figures of the quietest were dropped")
        : List.of();
  }
}
