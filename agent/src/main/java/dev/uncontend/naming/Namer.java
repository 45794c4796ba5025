package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.InlinedLines;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Turns a sampled stack into the name of a field and a description of its site. For one thread. */
public final class Namer {
  private static final Location NOWHERE = new Location("unknown", "unknown", "", 0, "");

  public final LoadedClasses loaded;
  final FrameSteps steps;
  private final Map<Class<?>, String> jars = new WeakHashMap<>();

  private final Map<Class<?>, InlinedLines> inlinedLines = new WeakHashMap<>();
  private final OwnCode ownCode;

  public Namer(LoadedClasses loaded) {
    this.ownCode = new OwnCode(loaded.mainClass());
    this.loaded = loaded;
    this.steps = new FrameSteps(loaded);
  }

  /** Follows the receiver of the call up the stack until it reaches a field or is lost. */
  public FieldName name(CallStack stack, Class<?> atomicClass) {
    return orSite(follow(stack, stack.caller, 0, atomicClass), stack);
  }

  /** The same for any argument, counting a receiver as 0: a lock, or the array of a handle. */
  public FieldName nameOfArgument(CallStack stack, int argument) {
    return orSite(follow(stack, stack.caller, argument, null), stack);
  }

  /** The name of a word whose field is unknown. */
  public FieldName nameOfSite(CallStack stack) {
    Location site = site(stack);
    return new FieldName(site.className + "." + site.method + ":" + site.line, false, site.jar);
  }

  private FieldName orSite(@Nullable FieldName found, CallStack stack) {
    return found == null ? nameOfSite(stack) : found;
  }

  /** With a class of atomic, a method of that class which updates itself ends the search. */
  @Nullable FieldName follow(CallStack stack, int from, int first, @Nullable Class<?> atomicClass) {
    int argument = first;
    boolean contained = false;
    for (int i = from; i < stack.frames.length; i++) {
      Step step = step(stack, i, argument);
      if (step.field != null) {
        // A thread's task is whatever the thread runs, and so names nothing.
        return step.field.name.startsWith("java.lang.Thread") ? null : step.field;
      }
      if (!step.origin.isArgument()) {
        break;
      }
      contained |= step.origin.contained;
      Class<?> type = stack.frames[i].getDeclaringClass();
      if (atomicClass != null
          && step.self
          && !contained
          && !type.isInterface()
          && type.isAssignableFrom(atomicClass)) {
        return field(type, "value");
      }
      argument = step.origin.argument;
    }
    return null;
  }

  /** The field that holds the object in which this argument was found, or null. */
  public @Nullable String holderOfField(CallStack stack, int first) {
    int argument = first;
    for (int i = stack.caller; i < stack.frames.length; i++) {
      Step step = steps.of(stack.frames[i], steps.calleeOf(stack, i), argument, true);
      Origin holder = step.origin.holder;
      if (holder != null && holder.isArgument()) {
        return holderFrom(stack, i + 1, holder.argument);
      }
      if (!step.origin.isArgument()) {
        return step.holder == null ? null : step.holder.name;
      }
      argument = step.origin.argument;
    }
    return null;
  }

  /** The field that holds this argument itself, or null. */
  public @Nullable String holderOfArgument(CallStack stack, int argument) {
    return holderFrom(stack, stack.caller, argument);
  }

  /** The field that holds the object whose volatile field the site writes, or null. */
  public @Nullable String holderOfWritten(CallStack stack, String field) {
    Step step =
        stack.caller < stack.frames.length
            ? steps.ofWrite(stack.frames[stack.caller], field)
            : Step.UNKNOWN;
    if (step.origin.isArgument()) {
      return holderFrom(stack, stack.caller + 1, step.origin.argument);
    }
    return step.field == null ? null : step.field.name;
  }

  /**
   * One of the JDK's instance fields says only that an executor or the like has called the object.
   */
  private @Nullable String holderFrom(CallStack stack, int frame, int argument) {
    FieldName holder = follow(stack, frame, argument, null);
    boolean callsBack =
        holder != null && holder.name.startsWith("java.") && stack.isApplication(stack.caller);
    return holder == null || callsBack ? null : holder.name;
  }

  /**
   * From the name to the descriptor of each static, or each instance, field of a class. It loads no
   * class.
   */
  public Map<String, String> fieldsOf(Class<?> type, boolean statics) {
    Map<String, String> fields = new LinkedHashMap<>();
    ClassNode outline =
        steps.libraryOf(type.getClassLoader()).hierarchy.outline(Type.getInternalName(type));
    for (FieldNode field : outline == null ? List.<FieldNode>of() : outline.fields) {
      if (Modifier.isStatic(field.access) == statics) {
        fields.put(field.name, field.desc);
      }
    }
    return fields;
  }

  /** The instructions that a frame may be at. */
  public List<Call> callsAt(CallStack stack, int frame) {
    return steps.callsOf(stack.frames[frame], steps.calleeOf(stack, frame));
  }

  /** With the frame's class, a key for whatever is worked out from its call. */
  public String keyAt(CallStack stack, int frame) {
    return steps.keyOf(stack.frames[frame], steps.calleeOf(stack, frame));
  }

  public Location locationAt(CallStack stack, int frame) {
    return locate(stack.frames[frame]);
  }

  /** Whether a frame throws away the result of the call that it is in. */
  public boolean discardsAt(CallStack stack, int frame) {
    return step(stack, frame, 0).discardsResult;
  }

  /** Whether the site makes its add in a way that cannot be replaced in place. */
  public boolean defiesRewriting(CallStack stack) {
    return stepOfUnchangedSite(stack).defiesRewriting;
  }

  /** Whether only a disabled {@code assert} reads the result of the site's add. */
  public boolean onlyAsserts(CallStack stack) {
    return stepOfUnchangedSite(stack).onlyAsserts;
  }

  private Step stepOfUnchangedSite(CallStack stack) {
    return stack.isRedirected() || stack.caller >= stack.frames.length
        ? Step.UNKNOWN
        : step(stack, stack.caller, 0);
  }

  /** For a site in a jar, the first application frame outside that jar; otherwise null. */
  public @Nullable Location callerOutsideJar(CallStack stack) {
    StackFrame site = stack.site();
    StackFrame outside =
        site == null || jarOf(site.getDeclaringClass()).isEmpty() ? null : stack.firstOutside(site);
    return outside == null ? null : locate(outside);
  }

  /** The innermost frame of the user's own code, or null. */
  public @Nullable Location origin(CallStack stack) {
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (stack.isApplication(frame) && ownCode.contains(stack.classAt(frame))) {
        return locate(stack.frames[frame]);
      }
    }
    return null;
  }

  public FieldName field(Class<?> declarer, String field) {
    return new FieldName(declarer.getName() + "." + field, true, jarOf(declarer));
  }

  /** What the site itself does. It does not follow a result that is returned. */
  public Use use(CallStack stack) {
    AtomicMethod kind = stack.kind();
    if (kind == AtomicMethod.ADD) {
      if (stack.isRedirected() || stack.adder != null) {
        return Use.ADD;
      }
      Step site = stepOfUnchangedSite(stack);
      return site.discardsResult || site.onlyAsserts ? Use.ADD : Use.ADD_AND_USE;
    }
    if (kind == AtomicMethod.SET) {
      return Use.SET;
    }
    return kind == AtomicMethod.READ ? Use.READ : Use.CAS;
  }

  public Location site(CallStack stack) {
    StackFrame site = stack.site();
    return site == null ? NOWHERE : locate(site);
  }

  /** The application code that led to a site inside the JDK, or null. */
  public @Nullable Location applicationCaller(CallStack stack) {
    StackFrame frame = stack.applicationFrame();
    return frame == null ? null : locate(frame);
  }

  /** Must be called after each batch, so that no class loader is kept alive. */
  public void release() {
    steps.release();
  }

  Step step(CallStack stack, int frame, int argument) {
    return steps.of(stack.frames[frame], steps.calleeOf(stack, frame), argument, false);
  }

  private Location locate(StackFrame frame) {
    String file = frame.getFileName();
    return new Location(
        frame.getClassName(),
        CallStack.methodOf(frame),
        file == null ? "" : file,
        linesOf(frame.getDeclaringClass(), file).inSource(Math.max(0, frame.getLineNumber())),
        jarOf(frame.getDeclaringClass()));
  }

  private InlinedLines linesOf(Class<?> type, @Nullable String file) {
    if (file == null || !file.endsWith(".kt")) {
      return InlinedLines.NONE;
    }
    InlinedLines lines = inlinedLines.get(type);
    if (lines == null) {
      lines = InlinedLines.of(ClassFiles.of(type));
      inlinedLines.put(type, lines);
    }
    return lines;
  }

  String jarOf(Class<?> type) {
    String jar = jars.get(type);
    if (jar == null) {
      jar = Jars.of(type);
      jars.put(type, jar);
    }
    return jar;
  }
}
