package dev.uncontend.naming;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamerTest {
  private static final String OWN = NamerTest.class.getName();

  private final AtomicLong left = new AtomicLong();
  private final AtomicLong right = new AtomicLong();
  private final Map<String, AtomicLong> byKey = Map.of("key", new AtomicLong());
  private final Box box = new Box();
  private final Box other = new Box();
  private final Spy spy = new Spy();

  /** Keeps the stack from the atomic's method outwards, as a sample does. */
  private static final class Spy implements LongUnaryOperator {
    StackFrame[] frames;

    @Override
    public long applyAsLong(long value) {
      frames =
          StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
              .walk(stack -> stack.skip(1).toArray(StackFrame[]::new));
      return value;
    }
  }

  private static final class Box {
    final AtomicLong count = new AtomicLong();

    AtomicLong count() {
      return count;
    }

    void update(Spy spy) {
      count().updateAndGet(spy);
    }
  }

  private String holder() {
    FieldName holder = new WordNames(namer(false)).holderOfField(new CallStack(spy.frames), 0);
    return holder == null ? null : holder.name;
  }

  private static Namer namer(boolean offsetsMayDiffer) {
    return new Namer(new KnownClasses(List.of(NamerTest.class), offsetsMayDiffer));
  }

  private FieldName name(boolean offsetsMayDiffer) {
    Namer namer = namer(offsetsMayDiffer);
    CallStack stack = new CallStack(spy.frames);
    return namer.orSite(namer.follow(stack, stack.caller, 0, AtomicLong.class), stack);
  }

  private void update(long unused, AtomicLong atomic) {
    atomic.updateAndGet(spy);
  }

  private AtomicLong chase(int depth) {
    return depth == 0 ? left : chase(depth - 1);
  }

  @Test
  void anArgumentIsFollowedToItsCallersContainer() {
    update(0, byKey.get("key"));

    assertThat(name(false).name).isEqualTo(OWN + ".byKey");
  }

  @Test
  void aRecursiveGetterEnds() {
    chase(3).updateAndGet(spy);

    assertThat(name(false).name).isEqualTo(OWN + ".left");
  }

  @Test
  void twoCallsOnALineAreToldApartOnlyWhileOffsetsHold() {
    left.set(left.updateAndGet(spy) + right.updateAndGet(spy));

    assertThat(name(false).name).isEqualTo(OWN + ".right");
    assertThat(name(true).resolved).isFalse();
  }

  @Test
  void theHolderIsTheFieldOfTheObjectThatHasTheAtomic() {
    box.update(spy);
    assertThat(name(false).name).isEqualTo(OWN + "$Box.count");
    assertThat(holder()).isEqualTo(OWN + ".box");

    update(0, other.count());
    assertThat(holder()).isEqualTo(OWN + ".other");
  }

  @Test
  void anObjectFromEitherOfTwoFieldsHasNoHolder() {
    (left.get() == 0 ? box : other).count.updateAndGet(spy);

    assertThat(name(false).name).isEqualTo(OWN + "$Box.count");
    assertThat(holder()).isNull();
  }

  @Provide
  Arbitrary<Origin> origins() {
    return Arbitraries.of(
        Origin.NONE,
        Origin.UNKNOWN,
        Origin.field("A.x"),
        Origin.field("A.y"),
        Origin.argument(1, false),
        Origin.argument(1, false).element());
  }

  /** The analysis meets a value's producers in no fixed order. */
  @Property(seed = "1")
  void originsCombineAlikeInAnyOrder(
      @ForAll("origins") Origin one,
      @ForAll("origins") Origin two,
      @ForAll("origins") Origin three) {
    assertThat(one.or(two).or(three)).isEqualTo(three.or(two).or(one));
  }

  @ParameterizedTest
  @CsvSource({
    "file:/opt/lib/stats-1.4.jar, 1.4, stats-1.4.jar",
    "file:/my%20lib/my%20stats.jar, 1.4, my stats.jar 1.4",
    "jar:nested:/app.jar/!BOOT-INF/lib/stats.jar!/, '', stats.jar",
    "jar:file:/app.war!/WEB-INF/classes!/, '', app.war",
    "file:/home/.jarvis/classes/, '', ''"
  })
  void aLocationIsDescribedByItsInnermostArchive(String location, String version, String expected) {
    assertThat(Jars.describe(location, version)).isEqualTo(expected);
  }
}
