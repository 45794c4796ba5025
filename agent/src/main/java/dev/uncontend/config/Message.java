package dev.uncontend.config;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * A request from the command line to a running agent, or the agent's answer. They are exchanged as
 * files in a private folder. The two sides may be different releases, so keys are never renamed and
 * unknown keys are ignored.
 */
public final class Message {
  /** The command line creates all files of the folder, so that it controls their permissions. */
  public static final String REQUEST_FILE = "request";

  public static final String ANSWER_FILE = "answer";
  public static final String REPORT_FILE = "report.json";

  /** Exists only if the request has {@link #COUNTERS}. */
  public static final String COUNTERS_FILE = "report.prom";

  /** In a request: {@code attach}, {@code start}, {@code status}, {@code dump} or {@code stop}. */
  public static final String ACTION = "action";

  public static final String OPTIONS = "options";

  /** In a request: the folder against which relative file names are resolved. */
  public static final String FOLDER = "folder";

  /** In a request: {@code true} to get the Prometheus counters beside the report. */
  public static final String COUNTERS = "counters";

  /** In a request: the JVM's process id as the user gave it, which differs inside a container. */
  public static final String PID = "pid";

  /** In an answer: the patterns that match no field, one a line. */
  public static final String UNMATCHED = "unmatched";

  public static final String WARM_UP_NANOS = "warmUpNanos";

  /** Identifies a session, so that {@code attach} stops only the session that it started. */
  public static final String SESSION = "session";

  /** In an answer: {@code running}, {@code ended} or {@code none}. */
  public static final String STATE = "state";

  /** In an answer: why the request was refused. */
  public static final String ERROR = "error";

  /** In an answer: what the user should know although the request succeeded. */
  public static final String WARNING = "warning";

  private final Map<String, String> values = new HashMap<>();

  public Message with(String key, String value) {
    values.put(key, value);
    return this;
  }

  /** Empty if the key is absent. */
  public String get(String key) {
    return values.getOrDefault(key, "");
  }

  public static Message of(byte[] bytes) throws IOException {
    Message message = new Message();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    while (in.available() > 0) {
      message.with(in.readUTF(), in.readUTF());
    }
    return message;
  }

  /** This avoids {@code Properties.store}, which sets a system property for the time zone. */
  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    for (Map.Entry<String, String> entry : values.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeUTF(entry.getValue());
    }
    return bytes.toByteArray();
  }
}
