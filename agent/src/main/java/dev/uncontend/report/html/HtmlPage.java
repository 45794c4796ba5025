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
  private static final String PAGE =
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\">"
          + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">"
          + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
          + "<link rel=\"icon\" href=\"data:,\"><title>{0}</title>\n<style>\n{1}</style></head>\n"
          + "<body><header><span>{0}</span>"
          + "<button id=\"theme\" type=\"button\" hidden=\"\">Light or dark</button></header>\n"
          + "<main>{2}</main>\n<script>\n{3}</script></body>\n</html>\n";

  private HtmlPage() {}

  static String of(String title, Html content) {
    Html escapedTitle = new Html().text(title);
    return Template.fill(PAGE, escapedTitle, resource("page.css"), content, resource("page.js"));
  }

  /** The phrase with its first letter in upper case. */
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
