package dev.uncontend.session;

import dev.uncontend.config.Message;
import dev.uncontend.config.OptionParser;
import dev.uncontend.config.Options;
import dev.uncontend.model.Report;
import dev.uncontend.report.Format;
import dev.uncontend.report.ReportFile;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Serves a request of the command line, which has attached to this JVM. {@code boot.Agent} loads
 * this class by name.
 */
public final class Remote implements BiConsumer<String, Instrumentation> {
  /** The argument is the folder of a request, or agent options if another tool loaded the jar. */
  @Override
  public void accept(String argument, Instrumentation instrumentation) {
    try {
      if (new File(argument, Message.REQUEST_FILE).isFile()) {
        serve(Path.of(argument), instrumentation);
      } else {
        start(new Message(), OptionParser.parse(argument), instrumentation);
      }
    } catch (IllegalArgumentException | IllegalStateException refusal) {
      Console.problem(String.valueOf(refusal.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void serve(Path folder, Instrumentation instrumentation) throws IOException {
    Message request = Message.of(Files.readAllBytes(folder.resolve(Message.REQUEST_FILE)));
    Message answer;
    try {
      answer = act(request, reportFiles(request, folder), instrumentation);
    } catch (IllegalArgumentException | IllegalStateException | IOException refusal) {
      answer = new Message().with(Message.ERROR, String.valueOf(refusal.getMessage()));
    } catch (RuntimeException | Error failure) {
      answer = new Message().with(Message.ERROR, "the agent failed: " + failure);
    }
    // The file is overwritten and not replaced, because the command line holds it open.
    Files.write(
        folder.resolve(Message.ANSWER_FILE),
        answer.toBytes(),
        StandardOpenOption.TRUNCATE_EXISTING);
  }

  /** The JSON comes last, because the command line takes it to mean that all are complete. */
  private static List<Path> reportFiles(Message request, Path folder) {
    Path json = folder.resolve(Message.REPORT_FILE);
    return Boolean.parseBoolean(request.get(Message.COUNTERS))
        ? List.of(folder.resolve(Message.COUNTERS_FILE), json)
        : List.of(json);
  }

  private static Message act(
      Message request, List<Path> reportFiles, Instrumentation instrumentation) throws IOException {
    String action = request.get(Message.ACTION);
    switch (action) {
      case "start":
        return start(request, OptionParser.parse(request.get(Message.OPTIONS)), instrumentation);
      case "attach":
        Options options = OptionParser.parse(request.get(Message.OPTIONS));
        options.quiet = true;
        options.warmUpNanos = Long.parseLong(request.get(Message.WARM_UP_NANOS));
        // These files get the report even if the JVM exits before the time is up.
        for (Path file : reportFiles) {
          options.out.add(file.toString().replace("%", "%%"));
        }
        return start(request, options, instrumentation);
      case "status":
      case "dump":
      case "stop":
        return inspect(request, action.equals("stop"), reportFiles);
      default:
        throw new IllegalArgumentException("the agent in that JVM is too old for '" + action + "'");
    }
  }

  private static Message start(Message request, Options options, Instrumentation instrumentation) {
    OptionParser.requireProfileOnly(options);
    if (Sessions.isRunning()) {
      throw new IllegalStateException(
          "the agent is already running in that JVM; see its report with dump, or end it with stop");
    }
    options.attachedTo =
        request.get(Message.PID).isEmpty()
            ? ProcessHandle.current().pid()
            : Long.parseLong(request.get(Message.PID));
    Outputs outputs = new Outputs(options, new File(request.get(Message.FOLDER)));
    List<String> unwritable = outputs.unwritable();
    if (!unwritable.isEmpty()) {
      throw new IllegalArgumentException(unwritable.get(0));
    }
    return describe(Sessions.start(instrumentation, options, outputs));
  }

  private static Message inspect(Message request, boolean stop, List<Path> reportFiles)
      throws IOException {
    Session session = Sessions.latest();
    String wanted = request.get(Message.SESSION);
    if (session == null || !(wanted.isEmpty() || wanted.equals(session.id))) {
      return new Message().with(Message.STATE, "none");
    }
    if (stop) {
      session.stop();
    }
    Report report = session.report();
    Message answer =
        describe(session).with(Message.UNMATCHED, String.join("\n", session.unmatchedPatterns()));
    if (report == null) {
      answer.with(Message.WARNING, "the agent turned itself off; that JVM's stderr says why");
    } else {
      for (Path file : reportFiles) {
        ReportFile.replace(file, session.outputs.render(Format.ofFile(file.toString()), report));
      }
    }
    if (stop) {
      Sessions.forget();
    }
    return answer;
  }

  private static Message describe(Session session) {
    return new Message()
        .with(Message.STATE, session.isRunning() ? "running" : "ended")
        .with(Message.SESSION, session.id);
  }
}
