package com.example.cases;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** HTTP over a bare socket, so that the load brings no atomics of its own. */
final class ShopClient {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String LENGTH = "Content-Length: ";
  private static final int TIMEOUT_MILLIS = 30_000;

  private final InputStream in;
  private final OutputStream out;

  private ShopClient(Socket socket) throws IOException {
    in = new BufferedInputStream(socket.getInputStream());
    out = socket.getOutputStream();
  }

  /** Buys on every tenth request and looks on the rest. Returns the sum of all body bytes. */
  static long shop(int port, int worker, int requests) throws IOException {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(LOOPBACK, port), TIMEOUT_MILLIS);
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      ShopClient client = new ShopClient(socket);
      long sum = 0;
      for (int i = 0; i < requests; i++) {
        client.send(i % 10 == 9 ? "POST" : "GET", (worker * 7919L + i * 31L) % ShopDatabase.ITEMS);
        sum += client.receive();
      }
      return sum;
    }
  }

  private void send(String method, long id) throws IOException {
    String head = method + " /item?id=" + id + " HTTP/1.1\r\nHost: localhost\r\n";
    out.write((head + LENGTH + "0\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
  }

  private long receive() throws IOException {
    String status = line();
    if (!status.startsWith("HTTP/1.1 200")) {
      throw new IOException(status);
    }
    int length = 0;
    for (String header = line(); !header.isEmpty(); header = line()) {
      if (header.startsWith(LENGTH)) {
        length = Integer.parseInt(header.substring(LENGTH.length()));
      }
    }
    long sum = 0;
    for (int i = 0; i < length; i++) {
      sum += read();
    }
    return sum;
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = read(); c != '\n'; c = read()) {
      if (c != '\r') {
        line.append((char) c);
      }
    }
    return line.toString();
  }

  private int read() throws IOException {
    int c = in.read();
    if (c < 0) {
      throw new EOFException();
    }
    return c;
  }
}
