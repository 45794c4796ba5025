package dev.uncontend.naming;

import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Location;
import dev.uncontend.model.Use;
import java.lang.StackWalker.StackFrame;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a sampled stack into the name of a field and a description of its site. For one thread. */
public final class Namer {
  private static final Location NOWHERE = new Location("unknown", "unknown", "", 0, "");

  private final FrameSteps steps;
  private final Map<Class<?>, String> jars = new WeakHashMap<>();

  /**
   * With {@code offsetsMayDiffer}, some agent may have moved the application's instructions, so
   * that a frame's offset could point at a neighbouring call.
   */
  public Namer(LoadedClasses loaded, boolean offsetsMayDiffer) {
    this.steps = new FrameSteps(loaded, offsetsMayDiffer);
  }

  /** Follows the receiver of the call up the stack until it reaches a field or is lost. */
  public FieldName name(CallStack stack, Class<?> atomicClass) {
    int argument = 0;
    boolean contained = false;
    for (int i = stack.caller; i < stack.frames.length; i++) {
      Step step = step(stack, i, argument);
      if (step.field != null) {
        return step.field;
      }
      if (!step.origin.isArgument()) {
        break;
      }
      contained |= step.origin.contained;
      Class<?> type = stack.frames[i].getDeclaringClass();
      if (step.self && !contained && !type.isInterface() && type.isAssignableFrom(atomicClass)) {
        return field(type, "value");
      }
      argument = step.origin.argument;
    }
    Location site = site(stack);
    return new FieldName(site.className + "." + site.method + ":" + site.line, false, site.jar);
  }

  public FieldName field(Class<?> declarer, String field) {
    return new FieldName(declarer.getName() + "." + field, true, jarOf(declarer));
  }

  public Use use(CallStack stack) {
    AtomicMethod kind = AtomicMethod.named(stack.method());
    if (kind == AtomicMethod.ADD) {
      boolean discarded =
          stack.isRedirected()
              || (stack.caller < stack.frames.length
                  && step(stack, stack.caller, 0).discardsResult);
      return discarded ? Use.ADD : Use.ADD_AND_USE;
    }
    if (kind == AtomicMethod.SET) {
      return Use.SET;
    }
    return kind == AtomicMethod.READ || kind == null ? Use.READ : Use.CAS;
  }

  public Location site(CallStack stack) {
    StackFrame site = stack.site();
    if (site == null) {
      return NOWHERE;
    }
    if (OldFrames.hasLostItsName(site) && site == stack.frames[stack.caller]) {
      Step step = step(stack, stack.caller, 0);
      if (step.method != null) {
        return new Location(
            site.getClassName(), step.method, "", step.line, jarOf(site.getDeclaringClass()));
      }
    }
    return locate(site);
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

  private Step step(CallStack stack, int frame, int argument) {
    boolean redirect = frame == stack.caller && stack.isRedirected();
    return steps.of(stack.frames[frame], stack.frames[frame - 1], redirect, argument);
  }

  private Location locate(StackFrame frame) {
    String file = frame.getFileName();
    return new Location(
        frame.getClassName(),
        OldFrames.methodOf(frame),
        file == null ? "" : file,
        Math.max(0, frame.getLineNumber()),
        jarOf(frame.getDeclaringClass()));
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
