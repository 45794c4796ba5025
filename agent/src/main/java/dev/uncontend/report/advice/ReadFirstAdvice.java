package dev.uncontend.report.advice;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.Hotspot;

/** The change in the source for a set, a swap or a compare-and-set that often changes nothing. */
final class ReadFirstAdvice {
  private ReadFirstAdvice() {}

  static Advice of(Hotspot hotspot, String job, String finding) {
    Advice advice =
        new Advice(
            job + "read before writing",
            finding
                + " Read it first, and write only if that would change it. If another thread clears it and then reads what the writers did before, as with a dirty flag, put VarHandle.fullFence() before that read.",
            "without the fence, a write that is left out publishes nothing to other threads.");
    SourceNames names = new SourceNames(hotspot, "flag");
    FieldUse hot = names.hot;
    if (hot == null || !names.canSpellCalls()) {
      return advice;
    }
    AtomicMethod kind = AtomicMethod.ofAny(hot.operation);
    String arguments =
        hot.constants.isEmpty() ? SourceNames.argumentsOf(hot.operation) : hot.constants;
    String read = names.call("get", "");
    String write = names.call(hot.operation, arguments);
    if (kind == AtomicMethod.COMPARE_AND_SET) {
      String canSucceed = read + " == " + arguments.split(",", -1)[0];
      return hot.resultUsed
          ? advice.withCode(write, "(" + canSucceed + " && " + write + ")")
          : advice.withCode(write + ";", guarded(canSucceed, write));
    }
    String differs = read + " != " + arguments;
    return hot.resultUsed
        ? advice.withCodeIf(
            kind == AtomicMethod.SET,
            "old = " + write + ";",
            "old = " + arguments + ";\n" + guarded(differs, "old = " + write))
        : advice.withCodeIf(kind == AtomicMethod.SET, write + ";", guarded(differs, write));
  }

  private static String guarded(String condition, String statement) {
    return "if (" + condition + ") {\n  " + statement + ";\n}";
  }
}
