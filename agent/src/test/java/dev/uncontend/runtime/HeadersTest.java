package dev.uncontend.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HeadersTest {
  private static final int OBJECTS = 500_000;

  /** The thread that is behind finds the hashes made, and so keeps catching up with the other. */
  @Test
  void threadsThatHashTheSameObjectsLeaveTheirHeadersReadable() throws InterruptedException {
    List<Object> objects = Stream.generate(Object::new).limit(OBJECTS).toList();
    Runnable hashAll = () -> objects.forEach(Headers::identityOf);
    Thread other = new Thread(hashAll);
    other.start();
    hashAll.run();
    other.join();

    long hidden = objects.stream().filter(it -> !Headers.showsHash(Headers.of(it))).count();
    assertThat(hidden).as("only a thread that loses its core may race").isLessThan(100);
  }
}
