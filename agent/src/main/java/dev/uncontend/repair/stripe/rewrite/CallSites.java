package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.ApplicationTransformer;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.LoadedBytes;
import dev.uncontend.bytecode.Loader;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Sends the application's classes through the {@link ClassRewriter}. */
final class CallSites extends ApplicationTransformer {
  private final ClassRewriter rewriter;

  private final boolean waitsForEvidence;

  /** With {@code waitsForEvidence}, a class that is already loaded gets no guards unasked. */
  CallSites(Instrumentation instrumentation, ClassRewriter rewriter, boolean waitsForEvidence) {
    super(instrumentation);
    this.rewriter = rewriter;
    this.waitsForEvidence = waitsForEvidence;
  }

  /** Bans the updater fields that the classes loaded before {@link #install} may use unsettled. */
  void banFieldsOfLoaded() {
    for (Class<?> type : loadedByApplication()) {
      // The class of a lambda touches no field but its own.
      if (!type.getName().contains("$$Lambda")) {
        byte[] classFile = ClassFiles.of(type);
        if (classFile == null && instrumentation.isModifiableClass(type)) {
          classFile = LoadedBytes.of(type, instrumentation);
        }
        rewriter.banFieldsUsedBy(type.getName(), classFile, new Resources(type.getClassLoader()));
      }
    }
  }

  @Override
  protected byte @Nullable [] rewrite(String name, byte[] classFile, Loader loader, boolean isNew) {
    return rewriter.rewrite(name, classFile, loader, isNew);
  }

  @Override
  protected boolean cannotWait(Class<?> type, byte[] classFile) {
    return waitsForEvidence
        ? rewriter.usesListedField(classFile, new Resources(type.getClassLoader()))
        : super.cannotWait(type, classFile);
  }

  @Override
  protected void failed(String name, Throwable cause) {
    rewriter.failures.add(name, cause, "");
  }
}
