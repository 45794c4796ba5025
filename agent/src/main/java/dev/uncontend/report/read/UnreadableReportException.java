package dev.uncontend.report.read;

/** Input that is not a report this release can read. The message is one line. */
public final class UnreadableReportException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnreadableReportException(String reason) {
    super(reason);
  }
}
