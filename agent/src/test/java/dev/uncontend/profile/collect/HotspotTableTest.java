package dev.uncontend.profile.collect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.KnownClasses;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.profile.explain.Explainer;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class HotspotTableTest {
  private final HotspotTable table = new HotspotTable();
  private final Explainer explainer = new Explainer(new Namer(new KnownClasses(List.of())));

  volatile int first;
  volatile int second;

  /** A call from a line of a method that no class file has, so that it is named after that line. */
  private static CallStack callFrom(int line) {
    StackFrame frame =
        (StackFrame)
            Proxy.newProxyInstance(
                null,
                new Class<?>[] {StackFrame.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "getDeclaringClass" -> HotspotTableTest.class;
                      case "getLineNumber", "getByteCodeIndex" -> line;
                      default -> "x";
                    });
    return new CallStack(new StackFrame[] {frame, frame});
  }

  private HotspotLog logOf(Word word, CallStack stack) {
    return table.ofWritten(explainer.fieldOf(word, stack), WordNames.typeOf(word, stack));
  }

  @Test
  void anUpdaterIsNamedAfterItsOwnField() {
    Object updater = AtomicIntegerFieldUpdater.newUpdater(HotspotTableTest.class, "second");

    HotspotLog log = logOf(new Word(updater, this, 0), callFrom(1));

    assertThat(log.field.name).isEqualTo(getClass().getName() + ".second");
    assertThat(log.type.name).isEqualTo("AtomicIntegerFieldUpdater");
    assertThat(table.notes()).isEmpty();
  }

  @Test
  void atTheCapTheQuietestFieldsGoAndTheReportSaysSo() {
    AtomicLong atomic = new AtomicLong();
    HotspotLog costly = logOf(new Word(atomic, atomic, 0), callFrom(1));
    costly.losses.lost.add(0, 1, 1, 1);

    for (int line = 2; line < 3000; line++) {
      logOf(new Word(atomic, atomic, 0), callFrom(line));
    }

    assertThat(table.all()).hasSizeLessThanOrEqualTo(1000).contains(costly);
    assertThat(table.notes()).singleElement().asString().contains("at most 1000 fields");
  }
}
