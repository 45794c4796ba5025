package com.example.cases;

import ch.qos.logback.core.ContextBase;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.EchoEncoder;
import com.example.threads.Workload;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/** Appends events to one of Logback's streams, which is under a lock. */
public final class LogbackAppender {

  private LogbackAppender() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    OutputStreamAppender<String> appender = new OutputStreamAppender<>();
    appender.setContext(new ContextBase());
    appender.setEncoder(new EchoEncoder<>());
    appender.setOutputStream(new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32()));
    appender.start();
    workload.repeat(i -> appender.doAppend("order placed"));
    workload.print(appender.isStarted() ? 1 : 0);
  }
}
