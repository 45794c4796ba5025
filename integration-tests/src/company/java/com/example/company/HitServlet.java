package com.example.company;

import com.example.safety.Hits;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Keeps the known hotspot in a static field, from which it reaches its class loader. */
@SuppressWarnings("serial")
public final class HitServlet extends HttpServlet {
  private static final Hits HITS = new Hits();

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    HITS.run();
    response
        .getWriter()
        .print(HITS + " loader=" + Hits.class.getClassLoader().getClass().getName());
  }
}
