package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Fork;
import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Manual;
import dev.uncontend.it.support.Tools;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A real Prometheus reads the files of two running JVMs, and answers the manual's queries. */
@Tag("ci")
class PrometheusIT {
  private final Path folder = Built.scratch();

  @Test
  void promtoolAcceptsAwkwardNames() {
    Jvm.commandLine("report", Saved.AWKWARD_NAMES.toString(), "-o", "a.prom")
        .in(folder)
        .run()
        .succeeded();

    Tools.run(folder, "sh", "-c", Tools.find("promtool") + " check metrics < a.prom").succeeded();
    assertThat(folder.resolve("a.prom")).content().contains("field=\"shop.\\\"><img");
  }

  @Test
  void theTopFieldsAcrossInstancesAreFoundAndTheAlertIsRaised() throws IOException {
    Cores.assumeTwo();
    HttpServer collector = serveFiles();
    int port = freePort();
    Files.writeString(folder.resolve("rules.yml"), Manual.blocks("fleets.md", "yaml").get(0));
    Files.writeString(
        folder.resolve("prometheus.yml"),
        """
        global: {scrape_interval: 1s, evaluation_interval: 1s}
        rule_files: [rules.yml]
        scrape_configs:
          - job_name: shop
            static_configs:
              - {targets: ['127.0.0.1:%1$d'], labels: {instance: a, __metrics_path__: /a.prom}}
              - {targets: ['127.0.0.1:%1$d'], labels: {instance: b, __metrics_path__: /b.prom}}
        """
            .formatted(collector.getAddress().getPort()));
    try (Fork busy = shop("a", "clicks", "--side-by-side", "60000");
        Fork calm = shop("b", "tallies", "--threads", "1", "--scale", "0.01");
        Fork server =
            Tools.start(
                folder,
                "prometheus",
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=data",
                "--web.listen-address=127.0.0.1:" + port)) {
      calm.finish().succeeded();
      String top = Manual.blocks("fleets.md", "promql").get(0);
      server.await(
          "both instances",
          () -> ask(port, top).contains("Tally.served") && ask(port, top).contains("Clicks.count"));
      server.await("the alert", () -> ask(port, "ALERTS").contains("Clicks.count"));

      assertThat(ask(port, "topk(1, " + top + ")")).contains("Clicks.count");
      assertThat(ask(port, "ALERTS")).doesNotContain("Tally");
      assertThat(busy.stderr()).isEmpty();
      Tools.run(folder, "sh", "-c", Tools.find("promtool") + " check metrics < a.prom").succeeded();
    } finally {
      collector.stop(0);
    }
  }

  private Fork shop(String name, String... arguments) {
    return Jvm.sampleApp(arguments)
        .in(folder)
        .agent("quiet", "every=500ms", "include=com.example.*", "out=" + name + ".prom")
        .start();
  }

  /** Stands in for a textfile collector. */
  private HttpServer serveFiles() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    for (String name : List.of("a.prom", "b.prom")) {
      server.createContext(
          "/" + name,
          exchange -> {
            try (exchange) {
              byte[] body = Files.readAllBytes(folder.resolve(name));
              exchange.sendResponseHeaders(200, body.length);
              exchange.getResponseBody().write(body);
            }
          });
    }
    server.start();
    return server;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** The answer, or the failure's text while the server is starting. */
  private static String ask(int port, String query) {
    // Asking without a pause would take a core from the threads that are to contend.
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
    URI uri =
        URI.create(
            "http://127.0.0.1:"
                + port
                + "/api/v1/query?query="
                + URLEncoder.encode(query, StandardCharsets.UTF_8));
    try (InputStream in = uri.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException notUp) {
      return notUp.toString();
    }
  }
}
