package dev.uncontend.it.differential;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Three subclasses of each atomic class. Overrides count their calls, so a bypass shows. */
final class Subclasses {
  enum Style {
    /** Overrides nothing that it need not. */
    INHERITING("Inheriting"),
    /** Its overrides return the result of their super call. Only this one is Cloneable. */
    RETURNING("Returning"),
    /** Its overrides drop that result, which makes the super call itself a discarded add. */
    DROPPING("Dropping");

    private final String prefix;

    Style(String prefix) {
      this.prefix = prefix;
    }

    String className(Kind kind) {
      return prefix + kind.api.getSimpleName();
    }
  }

  private final Dice dice;
  private final Operands operands;

  Subclasses(Dice dice) {
    this.dice = dice;
    operands = new Operands(dice);
  }

  String declarations() {
    StringBuilder out = new StringBuilder();
    for (Kind kind : Kind.ALL) {
      for (Style style : Style.values()) {
        out.append(declaration(kind, style));
      }
    }
    return out.toString();
  }

  private String declaration(Kind kind, Style style) {
    StringBuilder members = new StringBuilder();
    if (kind.isUpdater()) {
      members.append("  final %s real = %s;\n".formatted(kind.type, Fields.zeroed(kind)));
    } else if (kind.isArray()) {
      members.append("  %s() { super(%d); }\n".formatted(style.className(kind), Kind.LENGTH));
    }
    for (Method method : kind.methods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        // Not counted: the inherited methods call these in loops that retry under contention.
        members.append(override(kind, method, returning(method, "real")));
      } else if (style != Style.INHERITING
          && !Modifier.isFinal(method.getModifiers())
          && (method.getName().equals("addAndGet") || !dice.oneIn(3))) {
        members.append(override(kind, method, "calls.increment(); " + body(kind, style, method)));
      }
    }
    if (style != Style.INHERITING) {
      // An agent that kept its atomics in a hash map would confuse these instances.
      members.append("  public int hashCode() { calls.increment(); return 1; }\n");
      members.append("  public boolean equals(Object o) { calls.increment(); return true; }\n");
    }
    Word self = new Word(kind, dice.pick("super", "this"), operands.key(kind));
    return """
        class %s extends %s implements Subclass%s {
        %s  public Object copy() throws Exception { return super.clone(); }
          public void poke() { %s}
        }
        """
        .formatted(
            style.className(kind),
            kind.type,
            style == Style.RETURNING ? ", Cloneable" : "",
            members,
            operands.disturb(kind == Kind.REFERENCE_UPDATER ? self.withReceiver("this") : self));
  }

  private static String body(Kind kind, Style style, Method method) {
    if (style == Style.RETURNING || !Kind.ADDS.contains(method.getName())) {
      return returning(method, "super");
    }
    return "super.%s(%s); return get(%s);"
        .formatted(
            method.getName(), Kind.parameterNames(method), kind.takesKey(method) ? "p0" : "");
  }

  private static String returning(Method method, String receiver) {
    return "%s%s.%s(%s);"
        .formatted(
            method.getReturnType() == void.class ? "" : "return ",
            receiver,
            method.getName(),
            Kind.parameterNames(method));
  }

  private static String override(Kind kind, Method method, String body) {
    return "  @Override public %s %s(%s) { %s }\n"
        .formatted(kind.returnType(method), method.getName(), kind.parameters(method), body);
  }
}
