package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

class MembersTest {
  private static ClassNode cut(Class<?> type, String name) {
    byte[] whole = ClassFiles.readable(Objects.requireNonNull(ClassFiles.of(type)));
    ClassNode node = new ClassNode();
    new ClassReader(Members.named(new ClassReader(whole), name)).accept(node, 0);
    return node;
  }

  @Test
  void theFieldAndEveryMethodOfTheNameStayWithTheirCodeAndTheClassKeepsItsAttributes() {
    ClassNode list = cut(ArrayList.class, "size");

    assertThat(list.fields)
        .singleElement()
        .satisfies(field -> assertThat(field.desc).isEqualTo("I"));
    assertThat(list.methods)
        .singleElement()
        .satisfies(method -> assertThat(method.instructions).isNotEmpty());
    assertThat(list.sourceFile).isEqualTo("ArrayList.java");
    assertThat(list.interfaces).contains("java/util/List");
    assertThat(cut(ArrayList.class, "toArray").methods).hasSize(2);
  }

  @Test
  void anUnknownNameLeavesNoMember() {
    ClassNode list = cut(ArrayList.class, "absent");

    assertThat(list.fields).isEmpty();
    assertThat(list.methods).isEmpty();
  }
}
