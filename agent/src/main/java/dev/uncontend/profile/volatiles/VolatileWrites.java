package dev.uncontend.profile.volatiles;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Failures;
import dev.uncontend.bytecode.Hierarchy;
import dev.uncontend.bytecode.Loader;
import dev.uncontend.config.Options;
import dev.uncontend.model.Access;
import dev.uncontend.model.Report;
import dev.uncontend.profile.sample.runtime.Volatiles;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/**
 * Has the application's classes sample their writes to the fields under {@code volatiles=}. It must
 * be installed before striping's rewriter, which then puts its settles in front of the reads added
 * here.
 */
public final class VolatileWrites extends ApplicationTransformer {
  private final Options options;
  private final Failures failures = new Failures();
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  private @Nullable WriteGuard guard;

  public VolatileWrites(Instrumentation instrumentation, Options options) {
    super(instrumentation);
    this.options = options;
  }

  /**
   * Lets a repair put its own code in front of each write. It must come before {@link #install}.
   */
  public void guardWith(WriteGuard repair) {
    guard = repair;
  }

  @Override
  protected byte @Nullable [] rewrite(String name, byte[] classFile, Loader loader, boolean isNew) {
    try {
      byte[] readable = ClassFiles.readable(classFile);
      ClassReader reader = new ClassReader(readable);
      ClassWrites writes =
          new ClassWrites(
              reader,
              Hierarchy.around(reader.getClassName(), classFile, loader),
              options,
              failures,
              guard);
      byte[] rewritten = writes.rewritten(readable);
      if (rewritten != null && !loader.sees(Volatiles.class)) {
        throw new IllegalStateException("its class loader hides the agent's runtime");
      }
      names.addAll(writes.names);
      return rewritten == null ? null : ClassFiles.withVersionOf(classFile, rewritten);
    } catch (Throwable failure) {
      failed(name, failure);
      return null;
    }
  }

  @Override
  protected void failed(String name, Throwable cause) {
    failures.add(name, cause, "; its writes to volatile fields are not seen");
  }

  /** The listed fields that some loaded code writes. */
  public List<String> fields() {
    return new ArrayList<>(names);
  }

  public void describe(Report.Builder report) {
    List<String> sees = new ArrayList<>(report.sees);
    sees.add(Access.VOLATILE.key);
    report.sees = sees;
    report.notes.addAll(failures.notes());
  }
}
