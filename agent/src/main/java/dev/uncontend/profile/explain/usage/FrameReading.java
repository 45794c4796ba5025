package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Assertions;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.model.Clue;
import dev.uncontend.naming.Call;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the code of one stack frame does with the call that it is in. It holds no class. */
final class FrameReading {
  /** Set if the call is the write itself. */
  @Nullable Write write;

  /** The clues of the field's other writes in this class; null until they are asked for. */
  @Nullable Set<Clue> nearbyClues;

  private final Set<Fate> whole = EnumSet.noneOf(Fate.class);
  private final Set<Fate> wrapped = EnumSet.noneOf(Fate.class);

  /** A frame may be at several calls, where another agent has moved the instructions. */
  FrameReading(List<Call> calls, boolean isWrite) {
    try {
      if (calls.isEmpty()) {
        throw new IllegalArgumentException("the code cannot be read");
      }
      Flow flow = calls.get(0).flow();
      for (Call call : calls) {
        whole.addAll(Fates.ofResult(call, flow, false));
        wrapped.addAll(isWrite ? Set.of() : Fates.ofResult(call, flow, true));
      }
      write = !isWrite ? null : calls.size() == 1 ? Write.of(calls.get(0), flow) : Write.OBSCURE;
    } catch (RuntimeException unreadable) {
      whole.add(Fate.UNKNOWN);
      wrapped.add(Fate.UNKNOWN);
    }
  }

  Set<Fate> fates(boolean ofWrapped) {
    return ofWrapped ? wrapped : whole;
  }

  /** What callers do with a result is not known here, so one that is returned gives no clue. */
  static Set<Clue> cluesNear(List<Call> calls) {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    try {
      for (Call call : calls.get(0).siblings()) {
        Flow flow = call.flow();
        Write write = Write.of(call, flow);
        if (write != null) {
          boolean used =
              write.returnsValue
                  && !Assertions.aloneRead(call.instruction, call.method, call.owner);
          clues.addAll(write.with(used ? Fates.ofResult(call, flow, false) : Set.of()));
        }
      }
    } catch (RuntimeException unreadable) {
      clues.add(Clue.OBSCURE);
    }
    return clues;
  }
}
