package dev.uncontend.bytecode;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** Finds and reads class files without loading a class. */
public final class ClassFiles {
  private static final int MAJOR_VERSION = 6;
  private static final int CLASS_CONSTANT = 7;

  /** The newest version that the bundled ASM accepts. */
  private static final int NEWEST_VERSION = Opcodes.V25;

  private static final String CLASS_PATH_LOADER = "jdk.internal.loader.ClassLoaders$AppClassLoader";

  private ClassFiles() {}

  /** Whether the loader is one of the JDK's own; null is the boot loader. */
  public static boolean isJdk(@Nullable ClassLoader loader) {
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  /** Whether the loader is the JDK's or the class path's, and so lives as long as the JVM. */
  public static boolean isBuiltIn(@Nullable ClassLoader loader) {
    return loader == null || isJdk(loader) || loader.getClass().getName().equals(CLASS_PATH_LOADER);
  }

  /**
   * Whether a transformer has been called for the class that is being redefined. HotSpot also
   * passes that class along with any other class that it has to load during the redefinition.
   */
  public static boolean isRedefinition(
      @Nullable Class<?> redefined, @Nullable String internalName) {
    return redefined != null && redefined.getName().replace('.', '/').equals(internalName);
  }

  /**
   * Whether a class file of the JDK refers to a class outside the JDK, as it does once another tool
   * has inserted code.
   */
  public static boolean namesClassOutsideJdk(byte[] classFile) {
    ClassReader reader = new ClassReader(readable(classFile));
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset > 0 && reader.readByte(offset - 1) == CLASS_CONSTANT) {
        String name = reader.readUTF8(offset, buffer);
        if (!name.startsWith("java/")
            && !name.startsWith("jdk/internal/")
            && !name.startsWith("sun/")
            && !name.startsWith("[")) {
          return true;
        }
      }
    }
    return false;
  }

  /** The class file that a loader offers under an internal name, or null if it offers none. */
  public static byte @Nullable [] find(@Nullable ClassLoader loader, String internalName) {
    try (InputStream in = open(loader, internalName + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (OutOfMemoryError | InternalError jvmFailure) {
      throw jvmFailure;
    } catch (Throwable unreadable) {
      // The loader is the application's code, and may throw anything at a request it never
      // expected.
      return null;
    }
  }

  /**
   * The class file of a loaded class, or null if its loader offers none.
   *
   * <p>A class of the class path or module path is looked up through its module. Asking its loader
   * would first search every module of the JDK, which takes longer than reading the file.
   */
  public static byte @Nullable [] of(Class<?> type) {
    String name = type.getName().replace('.', '/');
    ClassLoader loader = type.getClassLoader();
    if (loader == null || !loader.getClass().getName().equals(CLASS_PATH_LOADER)) {
      return find(loader, name);
    }
    try (InputStream in = type.getModule().getResourceAsStream(name + ".class")) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException | SecurityException unreadable) {
      return null;
    }
  }

  private static @Nullable InputStream open(@Nullable ClassLoader loader, String resource)
      throws IOException {
    if (loader == null || resource.startsWith("java/")) {
      InputStream inBase = Object.class.getModule().getResourceAsStream(resource);
      return inBase != null
          ? inBase
          : ClassLoader.getPlatformClassLoader().getResourceAsStream(resource);
    }
    if (isBuiltIn(loader)) {
      return loader.getResourceAsStream(resource);
    }
    URL offered = loader.getResource(resource);
    // A loader that puts its own classes first often leaves resources to its parent, which may
    // have another version of the class.
    if (loader instanceof URLClassLoader && loader.getClass() != URLClassLoader.class) {
      URL own = ((URLClassLoader) loader).findResource(resource);
      if (own != null && !own.toString().equals(String.valueOf(offered))) {
        return openUncached(own);
      }
    }
    return offered != null && offered.getProtocol().equals("jar")
        ? openUncached(offered)
        : loader.getResourceAsStream(resource);
  }

  /**
   * Bypasses the JVM's cache of open jars, which the application shares. A cached jar would hide
   * its replacement on disk, or be closed together with its loader while the application still
   * reads it.
   */
  private static InputStream openUncached(URL resource) throws IOException {
    URLConnection connection = resource.openConnection();
    connection.setUseCaches(false);
    return connection.getInputStream();
  }

  /**
   * The same class with a version number that ASM accepts. ASM refuses any newer version, although
   * it can usually parse it, and still throws at a construct that it does not know.
   */
  public static byte[] readable(byte[] classFile) {
    int major = (classFile[MAJOR_VERSION] & 0xFF) << 8 | (classFile[MAJOR_VERSION + 1] & 0xFF);
    if (major <= NEWEST_VERSION) {
      return classFile;
    }
    byte[] copy = classFile.clone();
    copy[MAJOR_VERSION] = 0;
    copy[MAJOR_VERSION + 1] = (byte) NEWEST_VERSION;
    return copy;
  }

  /** Gives a rewritten class the version number that {@link #readable} hid. */
  public static byte[] withVersionOf(byte[] original, byte[] rewritten) {
    System.arraycopy(original, MAJOR_VERSION, rewritten, MAJOR_VERSION, 2);
    return rewritten;
  }
}
