package com.example.cases;

import com.example.threads.Slices;
import com.example.threads.Team;
import com.example.threads.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;

/**
 * A whole application whose atomics are not its problem: Tomcat, a Druid pool and H2, with one
 * keep-alive client per thread. {@code -Dwarmup=N} sends N untimed requests per thread first.
 *
 * <p>The result is the statements that Druid counted, the items sold, and the sum of all response
 * bytes. With no operations it serves {@link Slices} instead.
 */
public final class TomcatShop {
  private TomcatShop() {}

  public static void main(String[] args) throws Exception {
    Workload workload = new Workload(args);
    Logger.getLogger("").setLevel(Level.WARNING);
    Path base = Files.createTempDirectory("tomcat-shop");
    try (ShopDatabase database = new ShopDatabase(workload.threads)) {
      Tomcat tomcat = start(base, database);
      try {
        int port = tomcat.getConnector().getLocalPort();
        if (workload.operations == 0) {
          Slices.serve((name, requests) -> worker -> ShopClient.shop(port, worker, requests));
        } else {
          shop(workload, database, port);
        }
      } finally {
        tomcat.stop();
        tomcat.destroy();
      }
    } finally {
      delete(base);
    }
  }

  private static void shop(Workload workload, ShopDatabase database, int port) throws Exception {
    int warmup = Integer.getInteger("warmup", 0);
    Team.start(workload.threads, worker -> ShopClient.shop(port, worker, warmup)).join();

    long soldBefore = database.sold();
    long executedBefore = database.executed();
    long[] sums = new long[workload.threads];
    workload.time(worker -> sums[worker] = ShopClient.shop(port, worker, workload.operations));
    workload.print(
        database.executed() - executedBefore,
        database.sold() - soldBefore,
        LongStream.of(sums).sum());
  }

  private static Tomcat start(Path base, ShopDatabase database) throws LifecycleException {
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", ShopClient.LOOPBACK.getHostAddress());
    connector.setProperty("maxKeepAliveRequests", "-1");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setConnector(connector);
    StandardContext context = (StandardContext) tomcat.addContext("", base.toString());
    // These leak checks need --add-opens, and only print warnings without it.
    context.setClearReferencesObjectStreamClassCaches(false);
    context.setClearReferencesRmiTargets(false);
    context.setClearReferencesThreadLocals(false);
    Tomcat.addServlet(context, "item", new ShopServlet(database)).addMapping("/item");
    tomcat.start();
    return tomcat;
  }

  private static void delete(Path directory) throws IOException {
    try (Stream<Path> paths = Files.walk(directory)) {
      paths.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
