package dev.uncontend.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.uncontend.report.common.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/**
 * One self-contained page. Its policy forbids every request, and its script only adds to content
 * that is already there, since build servers often show reports with scripts turned off.
 */
final class HtmlPage {
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private HtmlPage() {}

  static String of(String title, Html content) {
    Html head =
        new Html()
            .empty("meta", "charset", "utf-8")
            .empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
            .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
            .empty("link", "rel", "icon", "href", "data:,")
            .tag("title", title);
    Html banner = new Html().open("header").tag("span", title);
    banner.tag("button", "Light or dark", "id", "theme", "type", "button", "hidden", "").close();
    String page =
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>{0}\n<style>\n{1}</style></head>\n"
            + "<body>{2}\n<main>{3}</main>\n<script>\n{4}</script></body>\n</html>\n";
    return Template.fill(page, head, resource("page.css"), banner, content, resource("page.js"));
  }

  static String sentence(String phrase) {
    return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1);
  }

  private static String resource(String name) {
    try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
