package com.example.company;

import com.example.safety.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;

/** A fixed number of requests from four threads to a server in this JVM. */
final class Load {
  private Load() {}

  static void send(int port, String path, int requestsEach) throws InterruptedException {
    Threads.run(
        4,
        () -> {
          for (int i = 0; i < requestsEach; i++) {
            get(port, path);
          }
        });
  }

  static String get(int port, String path) {
    URI uri = URI.create("http://127.0.0.1:" + port + path);
    try (InputStream body = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
