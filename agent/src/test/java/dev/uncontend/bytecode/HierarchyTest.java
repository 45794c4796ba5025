package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

class HierarchyTest {
  private static final String ATOMIC = "java/util/concurrent/atomic/AtomicLong";

  private final Map<String, byte[]> classFiles = new HashMap<>();
  private final Hierarchy hierarchy = new Hierarchy(classFiles::get);

  private void define(String name, String superName, String... fields) {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V11, 0, name, null, superName, null);
    for (String field : fields) {
      writer.visitField(0, field, "J", null, null);
    }
    classFiles.put(name, writer.toByteArray());
  }

  @Test
  void theNearestClassThatDeclaresAFieldIsItsDeclarer() {
    define("Base", "java/lang/Object", "count", "total");
    define("Middle", "Base", "count");
    define("Leaf", "Middle");

    assertThat(hierarchy.declarer("Leaf", "count", "J").name).isEqualTo("Middle");
    assertThat(hierarchy.declarer("Leaf", "total", "J").name).isEqualTo("Base");
    assertThat(hierarchy.declarer("Leaf", "total", "I")).isNull();
  }

  @Test
  void aMissingLinkGivesNoAnswer() {
    define("Counter", ATOMIC);
    define("Leaf", "Counter");
    define("Orphan", "Missing");

    assertThat(hierarchy.jdkSuperclass("Leaf")).isEqualTo(ATOMIC);
    assertThat(hierarchy.jdkSuperclass("Orphan")).isNull();
    assertThat(hierarchy.declarer("Orphan", "count", "J")).isNull();
  }

  @Test
  void aCircleEnds() {
    define("Hen", "Egg");
    define("Egg", "Hen");

    assertThat(hierarchy.jdkSuperclass("Hen")).isNull();
    assertThat(hierarchy.declarer("Hen", "count", "J")).isNull();
  }

  @Test
  void aFileThatIsDamagedOrHoldsAnotherClassCountsAsMissing() {
    define("Real", ATOMIC);
    classFiles.put("Alias", classFiles.get("Real"));
    classFiles.put("Cut", Arrays.copyOf(classFiles.get("Real"), 20));

    assertThat(hierarchy.outline("Alias")).isNull();
    assertThat(hierarchy.outline("Cut")).isNull();
  }
}
