package com.example.company;

import com.yammer.metrics.core.Counter;
import com.yammer.metrics.core.MetricsRegistry;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * A Spring Boot service that loads itself, or with any argument only starts. Its hotspot is in a
 * library's jar.
 */
@EnableAutoConfiguration
@RestController
public class BootShop {
  private final Counter items = new MetricsRegistry().newCounter(BootShop.class, "items");

  public static void main(String[] args) throws InterruptedException {
    try (ConfigurableApplicationContext context =
        SpringApplication.run(
            BootShop.class,
            "--server.address=127.0.0.1",
            "--server.port=0",
            "--spring.main.banner-mode=off",
            "--logging.level.root=error")) {
      if (args.length > 0) {
        return;
      }
      int port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
      Load.send(port, "/buy", 250);
      System.out.println("items=" + Load.get(port, "/items"));
    }
  }

  @GetMapping("/buy")
  public String buy() {
    for (int i = 0; i < 5000; i++) {
      items.inc();
    }
    return "thanks";
  }

  @GetMapping("/items")
  public String items() {
    return Long.toString(items.count());
  }
}
