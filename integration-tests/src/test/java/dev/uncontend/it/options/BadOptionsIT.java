package dev.uncontend.it.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Jvm;
import dev.uncontend.it.support.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadOptionsIT {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      strpie | strpie | stripe
      quiet,smaple=10 | smaple | sample
      out=a.json,durration=5s | durration | duration
      sample=0 | sample | auto
      top=many | top | many
      delay=soon | delay | soon
      every=-1s | every | -1s
      out=report.pdf | report.pdf | .json
      include=a::b | include | empty
      force | force | stripe
      updaters=* | updaters | stripe
      sample=off | sample=off | stripe
      stripe,sample=off,volatiles=* | volatiles | sample=off
      stripe,owned=auto | owned | option
      """)
  void aBadOptionGivesOneMessageAndTheApplicationRunsWithoutTheAgent(
      String options, String culprit, String help, @TempDir Path directory) {
    Run run =
        Jvm.program("com.example.java8.Hello", "3")
            .in(directory)
            .agent(options)
            .run()
            .exitedWith(3);

    assertThat(run.stdout().lines()).containsExactly("hello");
    assertThat(run.stderr().lines())
        .singleElement()
        .asString()
        .startsWith("uncontend: ")
        .contains(culprit, help);
    assertThat(directory).isEmptyDirectory();
  }
}
