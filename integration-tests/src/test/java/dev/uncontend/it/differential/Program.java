package dev.uncontend.it.differential;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jdk;
import dev.uncontend.it.support.Jvm;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;

/** A generated program, compiled in a folder that outlives the test. */
record Program(long seed, Path source, Path classes) {
  static Program generate(long seed) throws IOException {
    Path folder = Built.scratch();
    Path source = Files.writeString(folder.resolve("Main.java"), Generator.source(seed));
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Program program = new Program(seed, source, classes);
    // Not --release, which hides sun.misc.Unsafe.
    String[] arguments = {
      "-source",
      "11",
      "-target",
      "11",
      "-proc:none",
      "-nowarn",
      "-cp",
      classes.toString(),
      "-d",
      classes.toString(),
      source.toString()
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments) != 0) {
      throw new AssertionError(
          program + " does not compile:\n" + messages.toString(StandardCharsets.UTF_8));
    }
    return program;
  }

  Jvm on(Jdk jdk) {
    return Jvm.java("generated.Main")
        .on(jdk)
        .classPath(List.of(classes))
        .flags("-ea:generated.Checked")
        .flags("--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED")
        // Otherwise an exception loses its message whenever the JIT gets round to its site.
        .flags("-XX:-OmitStackTraceInFastThrow");
  }

  @Override
  public String toString() {
    return "the program of seed " + seed + " (" + source + ")";
  }
}
