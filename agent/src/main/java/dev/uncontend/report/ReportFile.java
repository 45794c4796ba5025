package dev.uncontend.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/**
 * Replaces a file atomically, so that a reader finds the whole old text or the whole new one. The
 * message of every exception names the file and the cause.
 */
public final class ReportFile {
  private ReportFile() {}

  /** Fails now if {@link #replace} would fail later. Creates missing parent folders. */
  public static void checkWritable(Path file) throws IOException {
    try {
      Files.delete(createSibling(prepare(file)));
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Writes UTF-8. A failure leaves an existing file as it was, and no other file behind. */
  public static void replace(Path file, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    try {
      Path target = prepare(file);
      Path draft = createSibling(target);
      try {
        copyPermissions(target, draft);
        try (OutputStream out = new FileOutputStream(draft.toFile())) {
          out.write(bytes);
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw cannotWrite(file, e);
    }
  }

  /** Says in a few words why a file operation failed, without repeating the file's name. */
  public static String cause(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason =
        failure instanceof FileSystemException
            ? ((FileSystemException) failure).getReason()
            : failure.getMessage();
    return reason == null ? failure.toString() : reason;
  }

  /**
   * Returns the file to replace, after creating its folder. It follows a link, so that the link
   * survives and the file it points to is replaced.
   */
  private static Path prepare(Path file) throws IOException {
    if (Files.exists(file)) {
      if (!Files.isRegularFile(file)) {
        throw new IOException(Files.isDirectory(file) ? "it is a folder" : "not a regular file");
      }
      if (!Files.isWritable(file)) {
        throw new IOException("it is read-only");
      }
      return file.toRealPath();
    }
    Path target = file.toAbsolutePath();
    Path folder = target.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      try {
        Files.createDirectories(folder);
      } catch (FileAlreadyExistsException e) {
        throw new IOException(e.getFile() + " is not a folder", e);
      }
    }
    return target;
  }

  /**
   * Creates an empty file beside the target. Files.createTempFile would start a SecureRandom, which
   * takes longer than the whole report.
   */
  private static Path createSibling(Path target) throws IOException {
    for (long stamp = System.nanoTime(); ; stamp++) {
      Path sibling = target.resolveSibling(".uncontend-" + Long.toHexString(stamp) + ".tmp");
      if (sibling.toFile().createNewFile()) {
        return sibling;
      }
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.exists(from)) {
      PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(Files.getPosixFilePermissions(from));
      }
    }
  }

  private static IOException cannotWrite(Path file, IOException failure) {
    return new IOException("cannot write " + file + ": " + cause(failure), failure);
  }
}
