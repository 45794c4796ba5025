package dev.uncontend.cli.live;

import dev.uncontend.cli.Failure;
import dev.uncontend.cli.Inputs;
import dev.uncontend.config.Message;
import dev.uncontend.model.Report;
import dev.uncontend.report.ReportFile;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Talks to the agent in a JVM through a folder that only the JVM's user can enter. Each request
 * loads the agent's jar with that folder as the argument, so no port or thread is needed between
 * requests.
 */
final class Channel implements AutoCloseable {
  final Target target;

  private final CleanUp cleanUp = new CleanUp();
  private final Exchange exchange;
  private final boolean withCounters;

  /** With {@code withCounters}, the agent sends its Prometheus counters beside each report. */
  Channel(long pid, boolean withCounters) {
    this.target = Target.of(pid);
    this.withCounters = withCounters;
    List<String> files =
        new ArrayList<>(List.of(Message.REQUEST_FILE, Message.ANSWER_FILE, Message.REPORT_FILE));
    if (withCounters) {
      files.add(Message.COUNTERS_FILE);
    }
    try {
      Path jar = Path.of(Channel.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      Optional<Owner> other = target.otherUser();
      this.exchange =
          other.isPresent()
              ? RootExchange.create(target, other.get(), files, jar, cleanUp)
              : Exchange.forSameUser(target, files, jar, cleanUp);
    } catch (IOException | URISyntaxException e) {
      cleanUp.run();
      throw Failure.ofAction(
          "cannot write to " + target.temporary + " of process " + pid + ": " + e);
    }
  }

  /** Returns the answer, or fails with the agent's reason for refusing. */
  Message ask(String action, Message request) {
    if (!target.isAlive()) {
      // Its id may belong to another process by now, which must not be signalled.
      throw Failure.ofAction("process " + target.pid + " has exited");
    }
    try {
      request.with(Message.ACTION, action).with(Message.FOLDER, new File("").getAbsolutePath());
      exchange.send(request.with(Message.COUNTERS, Boolean.toString(withCounters)));
      AttachApi.loadAgent(target.pid, exchange.jar, exchange.folder);
      Message answer = exchange.answer();
      if (!answer.get(Message.ERROR).isEmpty()) {
        throw Failure.ofAction("process " + target.pid + ": " + answer.get(Message.ERROR));
      }
      if (answer.get(Message.STATE).isEmpty()) {
        throw Failure.ofAction("process " + target.pid + " did not answer; its stderr says why");
      }
      return answer;
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** The latest report that the agent has sent. */
  Optional<Report> report() {
    return read(Message.REPORT_FILE)
        .map(json -> Inputs.parse("the report of process " + target.pid, json));
  }

  /**
   * The Prometheus counters that came with that report. An agent of an earlier release sends none.
   * Text with any other metric is rejected, so that a JVM cannot inject metrics into a file that
   * root writes.
   */
  Optional<String> counters() {
    return read(Message.COUNTERS_FILE)
        .filter(text -> text.lines().allMatch(line -> line.matches("(# \\w+ )?uncontend_.*")));
  }

  private Optional<String> read(String name) {
    try {
      return Optional.of(exchange.read(name)).filter(text -> !text.isEmpty());
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private Failure unusable(IOException e) {
    return Failure.ofAction("cannot use " + exchange.folder + ": " + ReportFile.cause(e));
  }

  @Override
  public void close() {
    cleanUp.run();
  }
}
