package dev.uncontend.report.read;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/** Turns a file's bytes into text, and refuses to guess where a name could come out wrong. */
final class Encodings {
  private Encodings() {}

  /** An incomplete last character is left out, so that the parser reports a truncated file. */
  static String decode(byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, false).isError()) {
      throw new UnreadableReportException("it is not text in UTF-8 or UTF-16");
    }
    return text.flip().toString();
  }

  /**
   * Without a byte-order mark, the zero bytes in the first character tell, since in JSON that is
   * ASCII.
   */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int start = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (start == 0xfeff || bytes[0] == 0) {
      return UTF_16BE;
    }
    return start == 0xfffe || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
