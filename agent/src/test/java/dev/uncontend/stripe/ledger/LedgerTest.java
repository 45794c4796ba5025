package dev.uncontend.stripe.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.StripingSummary;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private final Ledger ledger = new Ledger(true);
  private final AtomicLongArray array = new AtomicLongArray(4);

  private WordAccount stripedElement(int index, long adds) {
    WordAccount account = new WordAccount(new Word(array, array, index), new StackFrame[0]);
    Figures delta = new Figures();
    delta.wasStriped = true;
    delta.summary.operations = adds;
    ledger.open(account);
    ledger.setActive(account, true);
    ledger.record(account, delta);
    return account;
  }

  @Test
  void whatWasEnteredBeforeTheNameReachesTheFieldAndTheJournalOnce() {
    WordAccount first = stripedElement(1, 10);
    WordAccount second = stripedElement(3, 5);
    assertThat(ledger.fields()).isEmpty();

    Ledgers.name(ledger, first, "a.B.buckets");
    Ledgers.name(ledger, second, "a.B.buckets");

    Journal journal = ledger.takeJournal();
    assertThat(journal.adds.values()).singleElement().isEqualTo(Map.of(1, 10L, 3, 5L));
    assertThat(journal.firstAddsAtNewSites).hasSize(1);
    assertThat(ledger.takeJournal().adds).isEmpty();
    assertThat(ledger.fields().get("a.B.buckets").figures.summary.operations).isEqualTo(15);
  }

  @Test
  void theElementsOfOneArrayAreOneInstance() {
    Ledgers.name(ledger, stripedElement(0, 1), "a.B.buckets");
    Ledgers.name(ledger, stripedElement(1, 1), "a.B.buckets");

    StripingSummary summary = ledger.fields().get("a.B.buckets").figures.summary.copy();
    assertThat(summary.instances).isOne();
    assertThat(summary.active).isOne();
  }

  @Test
  void atTheCapTheQuietestFieldsMakeRoom() {
    Ledgers.name(ledger, stripedElement(0, 500), "a.B.early");
    for (int field = 0; field < 3000; field++) {
      Ledgers.name(ledger, stripedElement(0, 1), "a.B.field" + field);
    }
    Ledgers.name(ledger, stripedElement(0, 500), "a.B.late");

    assertThat(ledger.fields())
        .hasSizeLessThanOrEqualTo(1000)
        .containsKeys("a.B.early", "a.B.late");
    assertThat(ledger.notes()).singleElement().asString().contains("more than 1000 fields");
  }

  @Test
  void aDroppedFieldReturnsWhenItTakesAddsAgain() {
    WordAccount dropped = stripedElement(0, 1);
    Ledgers.name(ledger, dropped, "a.B.dropped");
    for (int field = 0; field < 1000; field++) {
      Ledgers.name(ledger, stripedElement(0, 2), "a.B.field" + field);
    }
    Figures delta = new Figures();
    ledger.record(dropped, delta);
    assertThat(ledger.fields()).doesNotContainKey("a.B.dropped");

    delta.summary.operations = 700;
    ledger.record(dropped, delta);

    assertThat(ledger.fields().get("a.B.dropped").figures.summary.operations).isEqualTo(700);
  }
}
