package dev.uncontend.build;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;

/**
 * Moves the runtime's classes out of the shaded jar's {@code java/} folder and into one resource,
 * from which {@code RuntimeInstaller} defines them.
 *
 * <p>Shading renames those classes into a package of {@code java.base}. A jar that holds such a
 * package breaks the Eclipse compiler on a class path, and the JVM's start on a module path.
 *
 * <p>The resource is a series of class files, each after a four-byte length. A class comes after
 * its supertypes, because the JVM needs those to define it. The one class of {@code
 * java.lang.invoke} comes last.
 */
public final class RuntimePacker {
  private static final String RESOURCE = "dev/uncontend/runtime.bin";
  private static final String RUNTIME_CLASS =
      "java/(util/concurrent/atomic|lang/invoke)/Uncontend_[^/]+\\.class";

  private RuntimePacker() {}

  /** Replaces the jar that the one argument names. The same jar always gives the same bytes. */
  public static void main(String[] args) throws IOException {
    Path jar = Path.of(args[0]);
    Path packed = Path.of(args[0] + ".packed");
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(packed)))) {
      NavigableMap<String, byte[]> runtime = new TreeMap<>();
      for (ZipEntry entry : Collections.list(in.entries())) {
        String name = entry.getName();
        if (!name.startsWith("java/")) {
          copy(in, entry, out);
        } else if (name.matches(RUNTIME_CLASS)) {
          runtime.put(name, read(in, entry));
        } else if (!entry.isDirectory()) {
          throw new IllegalStateException(name + " is not a class of the runtime");
        }
      }
      if (runtime.isEmpty()) {
        throw new IllegalStateException(jar + " holds no runtime class: shade it first");
      }
      store(pack(runtime), in.getEntry(JarFile.MANIFEST_NAME).getTimeLocal(), out);
    }
    Files.move(packed, jar, StandardCopyOption.REPLACE_EXISTING);
  }

  private static byte[] read(ZipFile jar, ZipEntry entry) throws IOException {
    try (InputStream content = jar.getInputStream(entry)) {
      return content.readAllBytes();
    }
  }

  private static void copy(ZipFile in, ZipEntry entry, ZipOutputStream out) throws IOException {
    ZipEntry copy = new ZipEntry(entry.getName());
    copy.setTimeLocal(entry.getTimeLocal());
    out.putNextEntry(copy);
    out.write(read(in, entry));
  }

  /** Adds the resource uncompressed, since every start of the agent reads all of it. */
  private static void store(byte[] content, LocalDateTime time, ZipOutputStream out)
      throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    ZipEntry entry = new ZipEntry(RESOURCE);
    entry.setTimeLocal(time);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(content.length);
    entry.setCrc(checksum.getValue());
    out.putNextEntry(entry);
    out.write(content);
  }

  private static byte[] pack(NavigableMap<String, byte[]> waiting) throws IOException {
    ByteArrayOutputStream resource = new ByteArrayOutputStream();
    while (!waiting.isEmpty()) {
      appendAfterSupertypes(waiting.lastKey(), waiting, new DataOutputStream(resource));
    }
    return resource.toByteArray();
  }

  /** Skips a class that is not in the map: it is the JDK's, or has been appended already. */
  private static void appendAfterSupertypes(
      String fileName, NavigableMap<String, byte[]> waiting, DataOutputStream out)
      throws IOException {
    byte[] classFile = waiting.remove(fileName);
    if (classFile == null) {
      return;
    }
    ClassReader reader = new ClassReader(classFile);
    List<String> supertypes = new ArrayList<>(List.of(reader.getInterfaces()));
    supertypes.add(reader.getSuperName());
    for (String supertype : supertypes) {
      appendAfterSupertypes(supertype + ".class", waiting, out);
    }
    out.writeInt(classFile.length);
    out.write(classFile);
  }
}
