package dev.uncontend.bytecode;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/**
 * Kotlin gives inlined code line numbers that lie past the end of the source file. This maps them
 * back to the lines of the calls that were inlined, which the class's source map (JSR 45) lists in
 * the stratum {@code KotlinDebug}.
 */
public final class InlinedLines {
  /**
   * An entry is {@code callLine#file,count:firstLine,count}, where the file and both counts are
   * optional. Kotlin's releases differ in which of the counts holds the length of the range.
   */
  private static final String ENTRY =
      "(?m)^(\\d{1,9})(?:#\\d+)?(?:,(\\d{1,9}))?:(\\d{1,9})(?:,(\\d{1,9}))?$";

  /** Each holds the first line of a range, its length, and the line of the call. */
  private final List<int[]> ranges = new ArrayList<>();

  /** Takes a class's {@code SourceDebugExtension}, or null if it has none. */
  public InlinedLines(@Nullable String sourceMap) {
    int stratum = sourceMap == null ? -1 : sourceMap.indexOf("*S KotlinDebug");
    if (sourceMap != null && stratum >= 0) {
      Matcher entry = Pattern.compile(ENTRY).matcher(sourceMap.substring(stratum));
      while (entry.find()) {
        int length = number(entry, 2) * number(entry, 4);
        ranges.add(new int[] {number(entry, 3), length, number(entry, 1)});
      }
    }
  }

  /** The class file may be null or malformed. */
  public static InlinedLines of(byte @Nullable [] classFile) {
    ClassNode outline = new ClassNode();
    try {
      if (classFile != null) {
        Code.parse(Members.named(new ClassReader(ClassFiles.readable(classFile)), ""), outline);
      }
    } catch (RuntimeException malformed) {
      // Its lines stay as they are.
    }
    return new InlinedLines(outline.sourceDebug);
  }

  private static int number(Matcher entry, int group) {
    return entry.group(group) == null ? 1 : Integer.parseInt(entry.group(group));
  }

  /** The line of the source file that corresponds to a line number of the class file. */
  public int inSource(int line) {
    for (int[] range : ranges) {
      if (line >= range[0] && line - range[0] < range[1]) {
        return range[2];
      }
    }
    return line;
  }
}
