package dev.uncontend.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * Maps the lines that Kotlin gives to inlined code, which lie past the end of the source file, back
 * to the lines of the calls that were inlined. The class's source map has them in the stratum
 * {@code KotlinDebug}, in the form of JSR 45.
 */
public final class InlinedLines {
  public static final InlinedLines NONE = new InlinedLines(null);

  /** Each is the first line of a range, its length, and the line of the call. */
  private final List<int[]> ranges = new ArrayList<>();

  /** Takes a class's {@code SourceDebugExtension}, or null. */
  public InlinedLines(@Nullable String sourceMap) {
    int stratum = sourceMap == null ? -1 : sourceMap.indexOf("*S KotlinDebug");
    if (sourceMap == null || stratum < 0) {
      return;
    }
    boolean inLines = false;
    for (String line : sourceMap.substring(stratum + 1).split("\n", -1)) {
      if (line.startsWith("*")) {
        if (inLines) {
          break;
        }
        inLines = line.startsWith("*L");
      } else if (inLines) {
        addRange(line.strip());
      }
    }
  }

  /** The class file may be null or malformed. */
  public static InlinedLines of(byte @Nullable [] classFile) {
    if (classFile == null) {
      return NONE;
    }
    try {
      ClassNode node = new ClassNode();
      new ClassReader(Members.named(new ClassReader(ClassFiles.readable(classFile)), ""))
          .accept(node, 0);
      return new InlinedLines(node.sourceDebug);
    } catch (RuntimeException malformed) {
      return NONE;
    }
  }

  /**
   * The form is {@code call#file,count:first,count}, of which the file and both counts are
   * optional. Kotlin's releases differ in which count they use for the range's length.
   */
  private void addRange(String entry) {
    String[] sides = entry.split(":", -1);
    try {
      String[] input = sides[0].split(",", -1);
      String[] output = sides[1].split(",", -1);
      int length = countIn(input) * countIn(output);
      ranges.add(
          new int[] {
            Integer.parseInt(output[0]), length, Integer.parseInt(input[0].split("#", -1)[0])
          });
    } catch (NumberFormatException | IndexOutOfBoundsException malformed) {
      // Its lines stay as the class file has them.
    }
  }

  private static int countIn(String[] side) {
    return side.length > 1 ? Integer.parseInt(side[1]) : 1;
  }

  /** The line of the source file that stands for this line of the class file. */
  public int inSource(int line) {
    for (int[] range : ranges) {
      if (line >= range[0] && line - range[0] < range[1]) {
        return range[2];
      }
    }
    return line;
  }
}
