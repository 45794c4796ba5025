package dev.uncontend.profile.explain.uses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.model.Access;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.naming.KnownClasses;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UseFinderTest {
  static class Stats {
    private static final AtomicLongFieldUpdater<Stats> BYTES =
        AtomicLongFieldUpdater.newUpdater(Stats.class, "bytes");

    public final AtomicLong open = new AtomicLong();
    private final AtomicLong hits = new AtomicLong();
    private final AtomicLong preset = new AtomicLong(5);
    private final AtomicLong given;
    private final Map<String, AtomicLong> byKey = new ConcurrentHashMap<>();
    private final Map<String, AtomicLong> swapped = new ConcurrentHashMap<>();
    private final AtomicLong[] made = new AtomicLong[1];
    private final AtomicLong shown = new AtomicLong();
    private final AtomicBoolean dirty = new AtomicBoolean();
    private final AtomicReference<Object> error = new AtomicReference<>();
    private volatile long bytes;

    Stats(AtomicLong given) {
      this.given = given;
    }

    void hit(String key) {
      hits.incrementAndGet();
      BYTES.addAndGet(this, 2);
      byKey.computeIfAbsent(key, absent -> new AtomicLong()).incrementAndGet();
    }

    long drain(boolean all) {
      AtomicLong local = all ? hits : preset;
      return local.getAndSet(0) + bytes + given.get();
    }

    long swap(String key) {
      swapped.compute(key, (same, old) -> old);
      return swapped.put(key, new AtomicLong()).getAndSet(0);
    }

    AtomicLong make() {
      AtomicLong fresh = new AtomicLong();
      made[0] = fresh;
      return fresh;
    }

    LongSupplier reader() {
      return hits::get;
    }

    Object leak() {
      return hits;
    }

    void reset() {
      for (AtomicLong each : byKey.values()) {
        each.set(0);
      }
    }

    String concatenate() {
      return "shown " + shown;
    }

    void append(StringBuilder text) {
      text.append(shown);
    }

    String format() {
      return String.format("%s of %s", shown, 2);
    }

    Object[] pack() {
      return new Object[] {shown};
    }

    Object store(long value) {
      shown.set(0);
      shown.set(value);
      dirty.compareAndSet(false, true);
      return error.getAndSet(null);
    }

    class Inner {
      boolean take() {
        return hits.compareAndSet(1, 0);
      }
    }
  }

  private static FieldUses usesOf(String field, Access access, Class<?>... loaded) {
    return usesOf(() -> 0, field, access, loaded);
  }

  private static FieldUses usesOf(
      LongSupplier clock, String field, Access access, Class<?>... loaded) {
    Hotspot hotspot = new Hotspot(Stats.class.getName() + "." + field);
    hotspot.resolved = true;
    hotspot.access = access;
    UseFinder finder = new UseFinder(new KnownClasses(List.of(loaded)), clock);
    finder.startReport(true);
    return finder.of(hotspot);
  }

  private static List<String> listed(FieldUses uses) {
    return uses.others.stream().map(use -> use.location.method + ":" + use.operation).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "hits, ATOMIC, hit:incrementAndGet drain:getAndSet reader:get leak:escapes take:compareAndSet",
    "preset, ATOMIC, <init>:<init> drain:getAndSet",
    "given, ATOMIC, <init>:escapes drain:get",
    "byKey, ATOMIC, hit:incrementAndGet reset:set",
    "swapped, ATOMIC, swap:getAndSet swap:escapes",
    "shown, ATOMIC, concatenate:toString append:toString format:toString pack:escapes store:set store:set",
    "made, ATOMIC, make:escapes",
    "bytes, UPDATER, hit:addAndGet drain:get"
  })
  void aPrivateFieldsWholeNestIsSearchedLoadedOrNot(String field, Access access, String expected) {
    FieldUses uses = usesOf(field, access, Stats.class);

    assertThat(listed(uses)).containsExactlyInAnyOrder(expected.split(" "));
    assertThat(uses.scope).isEqualTo(FieldUses.Scope.NEST);
    assertThat(uses.complete).isTrue();
  }

  @Test
  void aSearchThatRunsOutOfTimeSaysSo() {
    AtomicLong now = new AtomicLong();

    FieldUses uses = usesOf(() -> now.addAndGet(1_000_000_000), "hits", Access.ATOMIC, Stats.class);

    assertThat(uses.complete).isFalse();
    assertThat(uses.others).isEmpty();
  }

  @Test
  void aWriteKeepsTheConstantsThatItStores() {
    assertThat(usesOf("shown", Access.ATOMIC, Stats.class).others)
        .filteredOn(use -> use.operation.equals("set"))
        .extracting(use -> use.constants)
        .containsExactly("0", "");
    assertThat(usesOf("dirty", Access.ATOMIC, Stats.class).others.get(0).constants)
        .isEqualTo("false, true");
    assertThat(usesOf("error", Access.ATOMIC, Stats.class).others.get(0).constants)
        .isEqualTo("null");
  }

  @Test
  void aPublicFieldIsFoundInLoadedClassesThroughASubclass() {
    assertThat(listed(usesOf("open", Access.ATOMIC, Stats.class))).isEmpty();
    FieldUses uses = usesOf("open", Access.ATOMIC, Stats.class, Outsider.class);

    assertThat(listed(uses)).containsExactly("close:set");
    assertThat(uses.scope).isEqualTo(FieldUses.Scope.LOADED);
  }
}
