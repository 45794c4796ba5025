package com.example.cases;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;

/** GET shows an item, and POST sells one. */
@SuppressWarnings("serial")
final class ShopServlet extends HttpServlet {
  private final ShopDatabase database;

  ShopServlet(ShopDatabase database) {
    this.database = database;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    int id = Integer.parseInt(request.getParameter("id"));
    try {
      String json = request.getMethod().equals("POST") ? database.sell(id) : database.show(id);
      byte[] body = json.getBytes(StandardCharsets.UTF_8);
      response.setContentType("application/json");
      response.setContentLength(body.length);
      response.getOutputStream().write(body);
    } catch (SQLException e) {
      throw new ServletException(e);
    }
  }
}
