package dev.uncontend.stripe.ledger;

import dev.uncontend.naming.NamedWord;
import dev.uncontend.runtime.Word;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What has been entered for named words since a profile last took it in. */
public final class Journal {
  /** The first add that was seen at each new site. */
  public final List<FirstAdd> firstAdds = new ArrayList<>();

  /**
   * For each field that had stripes, the adds that they took, by an array's index or else under 0.
   */
  public final Map<FieldAccount, Map<Integer, Long>> adds = new HashMap<>();

  /** For how long several threads were adding to one counter. */
  public long sideBySideNanos;

  void enter(FieldAccount field, int index, long count) {
    adds.putIfAbsent(field, new HashMap<>());
    Map<Integer, Long> byIndex = adds.get(field);
    byIndex.put(index, byIndex.getOrDefault(index, 0L) + count);
  }

  /** An add with its stack, whose frames keep no class alive. */
  public static final class FirstAdd {
    public final NamedWord named;
    public final Word word;
    public final StackFrame[] frames;

    FirstAdd(NamedWord named, Word word, StackFrame[] frames) {
      this.named = named;
      this.word = word;
      this.frames = frames;
    }
  }
}
