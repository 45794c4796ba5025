package dev.uncontend.session;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.LoadedBytes;
import dev.uncontend.bytecode.MovedOffsets;
import dev.uncontend.naming.LoadedClasses;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Tells the {@code naming} package about the JVM's loaded classes. It is not thread-safe. */
final class JvmClasses implements LoadedClasses {
  /** Each capture makes the JVM parse the class again, and its bytes are kept. */
  private static final int MAX_CAPTURES = 64;

  private static final int MAX_CAPTURED_BYTES = 2 << 20;

  private final Instrumentation instrumentation;

  private final List<MovedOffsets> movedOffsets;
  private final boolean hasOtherAgents;

  private final Map<Class<?>, byte @Nullable []> captured = new WeakHashMap<>();
  private final long startMillis;
  private int captures;
  private int capturedBytes;

  JvmClasses(
      Instrumentation instrumentation,
      List<MovedOffsets> movedOffsets,
      boolean hasOtherAgents,
      long startMillis) {
    this.startMillis = startMillis;
    this.movedOffsets = movedOffsets;
    this.hasOtherAgents = hasOtherAgents;
    this.instrumentation = instrumentation;
  }

  @Override
  public String mainClass() {
    return MainClass.NAME;
  }

  @Override
  public List<Class<?>> all() {
    Class<?>[] classes = instrumentation.getAllLoadedClasses();
    return Arrays.asList(classes);
  }

  /**
   * Only classes of the class path and module path are checked. Those of custom loaders are named
   * soon after they are sampled.
   */
  @Override
  public boolean isOutdated(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    CodeSource source =
        ClassFiles.isJdk(loader) || !ClassFiles.isBuiltIn(loader)
            ? null
            : type.getProtectionDomain().getCodeSource();
    URL location = source == null ? null : source.getLocation();
    if (location == null || !location.getProtocol().equals("file")) {
      return false;
    }
    try {
      Path home = Path.of(location.toURI());
      Path file =
          location.getPath().endsWith("/")
              ? home.resolve(type.getName().replace('.', '/') + ".class")
              : home;
      // A file that is moved into place keeps its modification time, but gets a new ctime.
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      FileTime changed =
          (FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime");
      return changed.toMillis() > startMillis;
    } catch (IOException removed) {
      return true;
    } catch (URISyntaxException | IllegalArgumentException noFile) {
      return false;
    }
  }

  @Override
  public byte @Nullable [] bytesOf(Class<?> type) {
    if (!captured.containsKey(type)
        && captures < MAX_CAPTURES
        && capturedBytes < MAX_CAPTURED_BYTES
        && instrumentation.isModifiableClass(type)) {
      byte[] classFile = LoadedBytes.of(type, instrumentation);
      captures++;
      capturedBytes += classFile == null ? 0 : classFile.length;
      captured.put(type, classFile);
    }
    return captured.get(type);
  }

  @Override
  public boolean mayHaveMovedOffsets(String className) {
    boolean moved = hasOtherAgents;
    for (MovedOffsets each : movedOffsets) {
      moved |= each.mayInclude(className);
    }
    return moved;
  }
}
