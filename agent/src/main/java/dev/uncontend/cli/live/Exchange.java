package dev.uncontend.cli.live;

import dev.uncontend.config.Message;
import java.io.IOException;
import java.nio.file.Path;

/** The temporary folder through which this process and a JVM talk. Closing it deletes it. */
interface Exchange extends AutoCloseable {
  /** The name of the agent's jar, if the folder holds a copy. */
  String JAR_FILE = "uncontend.jar";

  /** The folder's path as the JVM sees it, which may be in a container. */
  Path folder();

  /** The path of the agent's jar as the JVM sees it. */
  Path jar();

  /** Writes the request, and empties the answer. */
  void send(Message request) throws IOException;

  Message answer() throws IOException;

  /** The text of a report that the agent has written; empty if there is none. */
  String read(String name) throws IOException;

  @Override
  void close();
}
