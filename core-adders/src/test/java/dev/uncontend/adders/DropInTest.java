package dev.uncontend.adders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DropInTest {
  @ParameterizedTest
  @ValueSource(strings = {"LongAdder", "DoubleAdder", "LongAccumulator", "DoubleAccumulator"})
  void aClassHasExactlyThePublicMembersOfItsNamesake(String name) throws Exception {
    assertThat(members(Class.forName("dev.uncontend.adders.Striped" + name)))
        .containsExactlyInAnyOrderElementsOf(
            members(Class.forName("java.util.concurrent.atomic." + name)));
  }

  @ParameterizedTest
  @EnumSource
  void aSerializedCopyKeepsTheValueAndTheFunction(Cells cells) throws Exception {
    List<Number> originals =
        List.of(
            new StripedLongAdder(),
            new StripedDoubleAdder(),
            new StripedLongAccumulator((LongBinaryOperator & Serializable) Math::max, -5),
            new StripedDoubleAccumulator((DoubleBinaryOperator & Serializable) Math::max, -5));
    for (Number target : originals) {
      Statistic original = Statistic.of(target);
      original.update(cells, 3);
      Statistic copy = Statistic.of(copyOf(target));
      assertThat(copy.read().get().intValue()).isEqualTo(3);

      original.update(cells, 4);
      copy.update(cells, 4);
      assertThat(copy.take().get()).isEqualTo(original.take().get());
      assertThat(copy.read().get()).isEqualTo(original.read().get());
    }
  }

  @Test
  void aFunctionThatIsNotSerializableIsNamed() {
    assertThatThrownBy(() -> copyOf(new StripedLongAccumulator(Long::sum, 0)))
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("DropInTest");
  }

  @Test
  void aLoneThreadsDoublesRoundAsInTheJdkAcrossTheClaimOfACell() {
    StripedDoubleAdder ours = new StripedDoubleAdder();
    DoubleAdder theirs = new DoubleAdder();
    for (int i = 1; i <= 2000; i++) {
      ours.add(1.0 / i);
      theirs.add(1.0 / i);
      if (i == 700) {
        ours.claimCell();
      }
    }
    assertThat(ours.sum()).isEqualTo(theirs.sum());
  }

  @Test
  void theModuleExportsOnePackageAndNeedsOnlyJavaBase() {
    ModuleDescriptor module =
        ModuleFinder.of(Path.of("target/classes"))
            .find("dev.uncontend.adders")
            .orElseThrow()
            .descriptor();
    assertThat(module.exports())
        .map(ModuleDescriptor.Exports::source)
        .containsExactly("dev.uncontend.adders");
    assertThat(module.requires())
        .filteredOn(it -> !it.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
        .map(ModuleDescriptor.Requires::name)
        .containsExactly("java.base");
  }

  private static List<String> members(Class<?> type) {
    return Stream.concat(
            Arrays.stream(type.getConstructors())
                .map(it -> List.of(it.getParameterTypes()).toString()),
            Arrays.stream(type.getMethods())
                .map(
                    it ->
                        it.getReturnType() + " " + it.getName() + List.of(it.getParameterTypes())))
        .toList();
  }

  private static Number copyOf(Number original) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return (Number)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
