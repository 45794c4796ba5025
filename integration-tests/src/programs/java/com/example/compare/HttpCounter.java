package com.example.compare;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;

/** Serves on a free port of 127.0.0.1 until it is stopped. Each request counts a batch of rows. */
public final class HttpCounter {
  private static final int ROWS_PER_REQUEST = 200_000;
  private static final AtomicLong ROWS = new AtomicLong();

  private HttpCounter() {}

  public static void main(String[] args) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(Executors.newFixedThreadPool(2));
    server.createContext(
        "/",
        exchange -> {
          for (int row = 0; row < ROWS_PER_REQUEST; row++) {
            ROWS.incrementAndGet();
          }
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    System.out.println("listening on " + server.getAddress().getPort());
  }
}
