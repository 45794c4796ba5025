package com.example.compare;

import com.example.threads.Team;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;

/** Sends a fixed number of requests to a port of 127.0.0.1, and prints {@code rps=}. */
public final class HttpLoad {
  private static final int CLIENTS = 4;
  private static final int REQUESTS_EACH = 40;

  private HttpLoad() {}

  public static void main(String[] args) throws Exception {
    URL url = URI.create("http://127.0.0.1:" + Integer.parseInt(args[0]) + "/").toURL();
    long start = System.nanoTime();
    Team.start(CLIENTS, client -> send(url)).join();
    System.out.println(
        "rps=" + CLIENTS * REQUESTS_EACH * 1e9 / (double) (System.nanoTime() - start));
  }

  private static void send(URL url) throws Exception {
    for (int request = 0; request < REQUESTS_EACH; request++) {
      HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
      if (connection.getResponseCode() != 204) {
        throw new AssertionError("status " + connection.getResponseCode());
      }
    }
  }
}
