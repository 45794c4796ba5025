package com.example.cases;

import com.example.threads.Workload;
import java.io.Writer;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;

/** Logs through Log4j 1, which formats each event while it holds the monitor of a logger. */
public final class Log4jAppenders {

  private Log4jAppenders() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Logger.getRootLogger()
        .addAppender(new WriterAppender(new PatternLayout("%p %t %c %m%n"), Writer.nullWriter()));
    Logger log = Logger.getLogger("shop");
    workload.repeat(i -> log.info("order placed"));
    workload.print(0);
  }
}
