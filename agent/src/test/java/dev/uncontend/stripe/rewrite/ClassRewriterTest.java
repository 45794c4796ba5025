package dev.uncontend.stripe.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Loader;
import dev.uncontend.config.Patterns;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

class ClassRewriterTest {
  private static final ClassLoader TESTS = ClassRewriterTest.class.getClassLoader();

  private final UpdaterFields fields = new UpdaterFields(Patterns.parse("*.wide:*.narrow:*.plain"));
  private final ClassRewriter rewriter = new ClassRewriter(null, fields, Patterns.NONE);
  private final Rewritten loader = new Rewritten(rewriter, TESTS);

  public static class Counter extends AtomicLong {
    long addAndGet(int overload) {
      return overload;
    }

    void viaSuper() {
      super.incrementAndGet();
    }
  }

  public static class Namesake {
    long incrementAndGet() {
      return 0;
    }
  }

  public static class Account implements Supplier<Object> {
    static final AtomicLongFieldUpdater<Account> WIDE =
        AtomicLongFieldUpdater.newUpdater(Account.class, "wide");

    volatile long wide = 1;
    volatile int narrow = 2;
    volatile int unlisted;
    int plain;

    @Override
    public Object get() {
      return WIDE;
    }
  }

  public static class User implements LongSupplier {
    void discards(AtomicLong wide, AtomicInteger narrow, Counter subclass, Account account) {
      wide.incrementAndGet();
      narrow.getAndAdd(2);
      subclass.addAndGet(3L);
      Account.WIDE.decrementAndGet(account);
    }

    long leaves(AtomicLong atomic, Counter subclass, Namesake namesake, Account account) {
      subclass.addAndGet(3);
      namesake.incrementAndGet();
      atomic.getAndSet(account.unlisted + account.plain);
      return atomic.incrementAndGet();
    }

    @Override
    public long getAsLong() {
      Account account = new Account();
      account.wide += 10;
      account.narrow += 20;
      return 100 * account.wide + account.narrow;
    }
  }

  private List<String> calls(Class<?> type, String methodName, String ownerEnding) {
    ClassNode node = new ClassNode();
    new ClassReader(loader.rewrite(type.getName())).accept(node, 0);
    return node.methods.stream()
        .filter(method -> method.name.equals(methodName))
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .filter(each -> each instanceof MethodInsnNode call && call.owner.endsWith(ownerEnding))
        .map(call -> ((MethodInsnNode) call).name)
        .toList();
  }

  private Object create(Class<?> type) throws ReflectiveOperationException {
    return loader.loadClass(type.getName()).getConstructor().newInstance();
  }

  private static byte[] bytesOf(Class<?> type) {
    return ClassFiles.find(TESTS, Type.getInternalName(type));
  }

  @Test
  void droppedAddsCallTheEntryPointOfTheirOwnName() {
    assertThat(calls(User.class, "discards", "Adds"))
        .containsExactly("incrementAndGet", "getAndAdd", "addAndGet", "decrementAndGet");
  }

  @Test
  void aSuperCallIsLeftAlone() {
    assertThat(loader.rewrite(Counter.class.getName())).isNull();
  }

  @Test
  void usedResultsOverloadsNamesakesAndOtherFieldsAreLeftAlone() {
    assertThat(calls(User.class, "leaves", "Adds")).isEmpty();
    assertThat(calls(User.class, "leaves", "Settle")).isEmpty();
    assertThat(loader.rewrite(Namesake.class.getName())).isNull();
  }

  @Test
  void eachDirectAccessGetsASettleAndKeepsItsMeaning() throws Exception {
    assertThat(calls(User.class, "getAsLong", "Settle")).hasSize(6);
    assertThat(((LongSupplier) create(User.class)).getAsLong()).isEqualTo(1122);
  }

  @Test
  void aFieldIsAdmittedOnlyIfItsClassWasRewrittenAsItLoaded() throws Exception {
    rewriter.rewrite("Account", bytesOf(Account.class), loader, false);
    assertThat(fields.admit(Account.WIDE)).isNull();

    assertThat(fields.admit(((Supplier<?>) create(Account.class)).get())).isEqualTo("wide");
  }

  @Test
  void aClassThatCannotBeReadBansEvenFieldsThatComeLater() throws Exception {
    assertThat(rewriter.rewrite("a/Broken", Arrays.copyOf(bytesOf(User.class), 99), loader, true))
        .isNull();

    assertThat(fields.admit(((Supplier<?>) create(Account.class)).get())).isNull();
    assertThat(rewriter.failures.notes())
        .singleElement()
        .asString()
        .contains("a.Broken", "no updater field");
  }

  @Test
  void aClassThatCannotSeeTheRuntimeIsKeptAndItsFieldsAreBanned() throws Exception {
    Loader sandbox =
        new Loader() {
          @Override
          public boolean sees(Class<?> type) {
            return false;
          }

          @Override
          public byte[] bytesOf(String name) {
            return loader.bytesOf(name);
          }
        };

    assertThat(rewriter.rewrite("User", bytesOf(User.class), sandbox, true)).isNull();

    assertThat(fields.admit(((Supplier<?>) create(Account.class)).get())).isNull();
    assertThat(rewriter.failures.notes()).singleElement().asString().contains("named narrow, wide");
  }

  @Test
  void failuresBeyondTheCapAreMentioned() {
    for (int i = 0; i < 100; i++) {
      rewriter.rewrite("Broken" + i, new byte[0], loader, true);
    }

    assertThat(rewriter.failures.notes()).hasSize(21).last().asString().contains("further classes");
  }

  @Property(seed = "1", tries = 500)
  void aClassCutOffAnywhereIsKeptAndReported(@ForAll @IntRange(max = 100_000) int cut) {
    ClassRewriter fresh = new ClassRewriter(null, new UpdaterFields(Patterns.NONE), Patterns.NONE);
    byte[] whole = bytesOf(User.class);
    // ASM forgives the loss of the last attribute's end.
    byte[] damaged = Arrays.copyOf(whole, cut % (whole.length - 100));

    assertThat(fresh.rewrite("User", damaged, loader, true)).isNull();
    assertThat(fresh.failures.notes()).hasSize(1);
  }

  /** Settles push a jump past 32 KB, so that it needs a wider instruction and a new frame. */
  @Test
  void aJumpThatOutgrowsItsInstructionStillVerifies(@TempDir Path folder) throws Exception {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(Opcodes.V11, Opcodes.ACC_PUBLIC, "Far", null, "java/lang/Object", null);
    writer.visitField(Opcodes.ACC_VOLATILE, "narrow", "I", null, null);
    MethodVisitor code =
        writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "read", "(LFar;)V", null, null);
    Label end = new Label();
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitJumpInsn(Opcodes.IFNULL, end);
    for (int i = 0; i < 4000; i++) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      code.visitFieldInsn(Opcodes.GETFIELD, "Far", "narrow", "I");
      code.visitInsn(Opcodes.POP);
    }
    code.visitLabel(end);
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    Files.write(folder.resolve("Far.class"), writer.toByteArray());

    try (URLClassLoader source = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Rewritten far = new Rewritten(rewriter, source);
      Class<?> type = far.loadClass("Far");
      type.getMethod("read", type).invoke(null, (Object) null);

      assertThat(far.changed.get("Far")).hasSizeGreaterThan(Short.MAX_VALUE);
    }
  }
}
