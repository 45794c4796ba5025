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
 * Rewrites the application's classes to sample their writes to the fields in {@code volatiles=}.
 */
public final class VolatileWrites extends ApplicationTransformer {
  private final Options options;
  private final Failures failures = new Failures();
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  public VolatileWrites(Instrumentation instrumentation, Options options) {
    super(instrumentation);
    this.options = options;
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
              failures);
      byte[] rewritten = writes.rewritten(readable);
      if (rewritten == null) {
        return null;
      }
      if (!loader.sees(Volatiles.class)) {
        throw new IllegalStateException("its class loader hides the agent's runtime");
      }
      names.addAll(writes.names);
      movedOffsets.add(name);
      return ClassFiles.withVersionOf(classFile, rewritten);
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

  public void describe(Report report) {
    List<String> sees = new ArrayList<>(report.sees);
    sees.add(Access.VOLATILE.key);
    report.sees = sees;
    report.notes.addAll(failures.notes());
  }
}
