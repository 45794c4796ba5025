package dev.uncontend.stripe.ledger;

import dev.uncontend.bounded.DistinctIds;
import dev.uncontend.bounded.MemoryBudget;
import dev.uncontend.naming.NamedWord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Sums striping's figures. They are kept by word until the word has a name, and by field from then
 * on. It is thread-safe.
 */
public final class Ledger {
  /** While this many words are waiting for a name, callers should add no more. */
  private static final int MAX_UNNAMED = 2048;

  private static final int MAX_FIELDS = 1000;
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

  /** Adds a word. Returns true if names should be found now, and not at the next report. */
  public synchronized boolean open(WordAccount account) {
    unnamed.add(account);
    return account.mayBeUnloaded || unnamed.size() >= MAX_UNNAMED / 4;
  }

  public synchronized boolean hasBacklog() {
    return unnamed.size() >= MAX_UNNAMED;
  }

  public synchronized void record(WordAccount account, Figures delta) {
    NamedWord named = account.named;
    if (named == null) {
      account.pending.add(delta);
      return;
    }
    // A field that was evicted at the cap comes back only if it takes adds again.
    if (delta.summary.operations == 0 && !fields.containsKey(named.field.name)) {
      return;
    }
    FieldAccount field = fieldOf(named);
    field.figures.add(delta);
    if (delta.wasStriped) {
      field.instances.add(account.word.instance);
      if (keepsJournal) {
        journal.record(
            field, field.type.isArray ? account.word.index : 0, delta.summary.operations);
      }
    }
  }

  public synchronized void addParallelTime(long nanos) {
    journal.parallelNanos += nanos;
  }

  /** Records whether a word has stripes now. Stripes that a trial has paused still count. */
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
      journal.firstAddsAtNewSites.add(account);
    } else {
      account.takeFrames();
    }
    Figures pending = account.pending;
    account.pending = new Figures();

    account.named = named;
    unnamed.remove(account);
    record(account, pending);
  }

  /** At the cap, the half of the fields with the fewest adds is evicted to make room. */
  private FieldAccount fieldOf(NamedWord named) {
    FieldAccount field = fields.get(named.field.name);
    if (field == null) {
      if (fields.size() == MAX_FIELDS) {
        dropQuieterHalf();
      }
      field = new FieldAccount(named, new DistinctIds(budget));
      fields.put(named.field.name, field);
    }
    return field;
  }

  private void dropQuieterHalf() {
    List<FieldAccount> quietestFirst = new ArrayList<>(fields.values());
    Collections.sort(quietestFirst);
    for (FieldAccount field : quietestFirst.subList(0, MAX_FIELDS / 2)) {
      fields.remove(field.field.name);
      field.instances.discard();
      journal.adds.remove(field);
    }
    journal.firstAddsAtNewSites.removeIf(
        add -> !fields.containsKey(Objects.requireNonNull(add.named).field.name));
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

  /** A note for the report, if fields were evicted. */
  public synchronized List<String> notes() {
    return overflowed
        ? List.of(
            "striping met more than "
                + MAX_FIELDS
                + " fields, so the figures of the quietest were dropped")
        : List.of();
  }
}
