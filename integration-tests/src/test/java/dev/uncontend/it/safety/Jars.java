package dev.uncontend.it.safety;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Packs class files into jars and folders. */
final class Jars {
  private final Map<String, byte[]> entries = new TreeMap<>();

  Jars add(String name, byte[] content) {
    entries.put(name, content);
    return this;
  }

  /** Adds the files of a package folder, under a prefix. */
  Jars addPackage(String prefix, Path root, String folder) throws IOException {
    try (Stream<Path> files = Files.list(root.resolve(folder))) {
      for (Path file : files.toList()) {
        add(prefix + folder + "/" + file.getFileName(), Files.readAllBytes(file));
      }
    }
    return this;
  }

  Jars addAll(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().filter(each -> !each.isDirectory()).toList()) {
        add(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return this;
  }

  /** Uncompressed and with an entry for each folder, as Spring Boot needs. */
  Path writeJar(Path jar) throws IOException {
    Map<String, byte[]> all = new TreeMap<>(entries);
    for (String name : entries.keySet()) {
      for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
        all.put(name.substring(0, slash + 1), new byte[0]);
      }
    }
    try (JarOutputStream out =
        new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (Map.Entry<String, byte[]> file : all.entrySet()) {
        CRC32 checksum = new CRC32();
        checksum.update(file.getValue());
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(file.getValue().length);
        entry.setCrc(checksum.getValue());
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    return jar;
  }

  Path writeFolder(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : entries.entrySet()) {
      Files.createDirectories(folder.resolve(file.getKey()).getParent());
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }
}
