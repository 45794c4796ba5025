package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.InlinedLines;
import dev.uncontend.model.Location;
import dev.uncontend.model.Projects;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the field and the source locations behind a sampled stack. It is not thread-safe. */
public final class Namer {
  private static final Location NOWHERE = new Location("unknown", "unknown", "", 0, "");

  public final LoadedClasses loaded;
  public final FrameCode code;
  final FrameTraces traces;

  private final String mainClass;
  private final Map<Class<?>, String> jars = new WeakHashMap<>();
  private final Map<Class<?>, InlinedLines> inlinedLines = new WeakHashMap<>();

  public Namer(LoadedClasses loaded) {
    this.loaded = loaded;
    this.mainClass = loaded.mainClass();
    this.code = new FrameCode(loaded);
    this.traces = new FrameTraces(code);
  }

  /** Must be called after each batch of work, so that no class loader is kept alive. */
  public void release() {
    code.release();
  }

  /**
   * Follows an argument of a frame's call outwards through the stack, and returns the field that it
   * was read from, or null.
   *
   * @param atomicClass the argument's class, if it is an atomic. A subclass that updates itself is
   *     named after its inherited field {@code value}.
   */
  @Nullable FieldName follow(
      CallStack stack, int from, int firstArgument, @Nullable Class<?> atomicClass) {
    int argument = firstArgument;
    boolean isElement = false;
    for (int frame = from; frame < stack.size(); frame++) {
      FrameTraces.Trace trace = traces.of(stack, frame, argument);
      if (!trace.origin.isArgument()) {
        // Every task is held by a field of its thread, so such a field would tell the reader
        // nothing.
        boolean isTask = trace.field != null && trace.field.name.startsWith("java.lang.Thread");
        return isTask ? null : trace.field;
      }
      isElement |= trace.origin.isElement;
      Class<?> type = stack.classAt(frame);
      if (atomicClass != null
          && trace.isThis
          && !isElement
          && !type.isInterface()
          && type.isAssignableFrom(atomicClass)) {
        return field(type, "value");
      }
      argument = trace.origin.argument;
    }
    return null;
  }

  /** The field in which a trace of this frame ends, either there or in an outer frame; or null. */
  @Nullable FieldName follow(CallStack stack, int frame, FrameTraces.Trace trace) {
    return trace.origin.isArgument()
        ? follow(stack, frame + 1, trace.origin.argument, null)
        : trace.field;
  }

  /** The field that was found, or else a name made from the call site. */
  FieldName orSite(@Nullable FieldName field, CallStack stack) {
    return field != null ? field : nameOfLine(site(stack));
  }

  static FieldName nameOfLine(Location line) {
    return new FieldName(line.className + "." + line.method + ":" + line.line, false, line.jar);
  }

  FieldName field(Class<?> declarer, String field) {
    return new FieldName(declarer.getName() + "." + field, true, jarOf(declarer));
  }

  /** The line that a reader would regard as the call site. */
  public Location site(CallStack stack) {
    return stack.site() < stack.size() ? locationAt(stack, stack.site()) : NOWHERE;
  }

  /** For a site inside the JDK, the application code that led there; otherwise null. */
  public @Nullable Location applicationCaller(CallStack stack) {
    int frame = stack.firstApplicationFrame(stack.caller);
    return frame == stack.site() || frame >= stack.size() ? null : locationAt(stack, frame);
  }

  /** For a site in a jar, the innermost application frame outside that jar; otherwise null. */
  public @Nullable Location callerOutsideJar(CallStack stack) {
    int site = stack.site();
    if (site >= stack.size() || jarOf(stack.classAt(site)).isEmpty()) {
      return null;
    }
    for (int frame = site + 1; frame < stack.size(); frame++) {
      if (stack.isApplication(frame)
          && !Jars.isSameSource(stack.classAt(frame), stack.classAt(site))) {
        return locationAt(stack, frame);
      }
    }
    return null;
  }

  /** The innermost frame of the user's own code, or null. */
  public @Nullable Location origin(CallStack stack) {
    for (int frame = stack.caller; frame < stack.size(); frame++) {
      if (stack.isApplication(frame) && isUsersOwn(stack.classAt(frame))) {
        return locationAt(stack, frame);
      }
    }
    return null;
  }

  /**
   * A class is the user's own if it belongs to the main class's project or was loaded from a
   * folder, as tests and the classes of a web application are. Generated proxies are excluded,
   * because they have no source to change.
   */
  private boolean isUsersOwn(Class<?> type) {
    String name = type.getName();
    if (name.contains("$$") || name.contains("$Proxy")) {
      return false;
    }
    return (!mainClass.isEmpty() && Projects.of(name).equals(Projects.of(mainClass)))
        || Jars.isInFolder(type);
  }

  Location locationAt(CallStack stack, int index) {
    StackFrame frame = stack.frames[index];
    Class<?> type = frame.getDeclaringClass();
    String file = Objects.requireNonNullElse(frame.getFileName(), "");
    int line = Math.max(0, frame.getLineNumber());
    return new Location(
        frame.getClassName(),
        CallStack.methodOf(frame),
        file,
        file.endsWith(".kt") ? inlinedLinesOf(type).inSource(line) : line,
        jarOf(type));
  }

  private InlinedLines inlinedLinesOf(Class<?> type) {
    InlinedLines lines = inlinedLines.get(type);
    if (lines == null) {
      lines = InlinedLines.of(ClassFiles.of(type));
      inlinedLines.put(type, lines);
    }
    return lines;
  }

  private String jarOf(Class<?> type) {
    String jar = jars.get(type);
    if (jar == null) {
      jar = Jars.of(type);
      jars.put(type, jar);
    }
    return jar;
  }
}
