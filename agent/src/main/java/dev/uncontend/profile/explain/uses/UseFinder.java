package dev.uncontend.profile.explain.uses;

import dev.uncontend.bounded.LruMap;
import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.Access;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.FieldUse;
import dev.uncontend.model.FieldUses;
import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Site;
import dev.uncontend.model.Use;
import dev.uncontend.naming.Jars;
import dev.uncontend.naming.LoadedClasses;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Finds the uses of the contended fields of a report, in bounded time. It is not thread-safe. */
public final class UseFinder {
  private static final long NANOS_PER_FIELD = 700_000_000;
  private static final long NANOS_PER_REPORT = 1_500_000_000;

  /**
   * A search is repeated only if it was cut short or more classes have been loaded since. Except
   * for the last report, this many times its duration must also have passed.
   */
  private static final long REST_FACTOR = 500;

  private static final int MAX_CACHED = 100;

  /** A site is hot if it makes at least this share of the field's writes. */
  private static final double HOT_SHARE = 0.03;

  private static final LongSupplier SYSTEM_CLOCK =
      new LongSupplier() {
        @Override
        public long getAsLong() {
          return System.nanoTime();
        }
      };

  private final LoadedClasses loaded;
  private final LongSupplier clock;
  private final Map<String, CachedSearch> cache = new LruMap<>(MAX_CACHED);
  private long nanosLeft;
  private boolean isLastReport;

  private static final class CachedSearch {
    @Nullable FieldUses uses;
    long staleAt;
    int loadedClasses;

    /** Whether a repeated search could not find more, whatever is loaded later. */
    boolean isFinal() {
      return uses == null || (uses.complete && uses.scope == FieldUses.Scope.NEST);
    }
  }

  public UseFinder(LoadedClasses loaded) {
    this(loaded, SYSTEM_CLOCK);
  }

  UseFinder(LoadedClasses loaded, LongSupplier clock) {
    this.loaded = loaded;
    this.clock = clock;
  }

  /** Renews the time that searches may take. */
  public void startReport(boolean last) {
    nanosLeft = NANOS_PER_REPORT;
    isLastReport = last;
  }

  /**
   * Returns null for a monitor, a field of the JDK or of an unloaded class, and for a new field
   * once the report's time is used up.
   */
  public @Nullable FieldUses of(Hotspot hotspot) {
    if (!hotspot.resolved || hotspot.access == Access.MONITOR || !hotspot.jdkField.isEmpty()) {
      return null;
    }
    CachedSearch known = cache.get(hotspot.name);
    long start = clock.getAsLong();
    if (nanosLeft > 0
        && (known == null || (!known.isFinal() && (isLastReport || start - known.staleAt > 0)))) {
      List<Class<?>> all = loaded.all();
      known = known == null ? new CachedSearch() : known;
      if (known.uses == null || !known.uses.complete || known.loadedClasses != all.size()) {
        known.uses = search(hotspot, all, start + Math.min(nanosLeft, NANOS_PER_FIELD));
      }
      long took = clock.getAsLong() - start;
      nanosLeft -= took;
      known.staleAt = start + REST_FACTOR * took;
      known.loadedClasses = all.size();
      cache.put(hotspot.name, known);
    }
    return known == null || known.uses == null ? null : withHotPlaces(known.uses, hotspot);
  }

  private @Nullable FieldUses search(Hotspot hotspot, List<Class<?>> all, long deadline) {
    int dot = hotspot.name.lastIndexOf('.');
    String className = hotspot.name.substring(0, dot);
    for (Class<?> type : all) {
      if (type.getName().equals(className)
          && !ClassFiles.isJdk(type.getClassLoader())
          && Jars.of(type).equals(hotspot.jar)) {
        byte[] offered = loaded.isOutdated(type) ? null : ClassFiles.of(type);
        byte[] classFile = offered == null ? loaded.bytesOf(type) : offered;
        Access access = hotspot.isAdder() ? Access.ATOMIC : hotspot.access;
        String field = hotspot.name.substring(dot + 1);
        return classFile == null
            ? null
            : new UseSearch(type, clock, deadline).run(classFile, field, access, all);
      }
    }
    return null;
  }

  private static FieldUses withHotPlaces(FieldUses found, Hotspot hotspot) {
    FieldUses uses = new FieldUses();
    uses.scope = found.scope;
    uses.classes = found.classes;
    uses.complete = found.complete;
    uses.writeUnderReadLock = found.writeUnderReadLock;
    uses.itemReturned = found.itemReturned;
    for (FieldUse use : found.others) {
      (isHot(use, hotspot) ? uses.hot : uses.others).add(use);
    }
    return uses;
  }

  private static boolean isHot(FieldUse use, Hotspot hotspot) {
    AtomicMethod kind = AtomicMethod.ofAny(use.operation);
    boolean writes =
        hotspot.access == Access.SYNCHRONIZER
            ? !use.operation.equals(FieldUse.ESCAPES)
            : kind != null && kind != AtomicMethod.READ;
    for (Site site : hotspot.sites) {
      if (writes
          && site.use != Use.READ
          && (double) site.counts.operations >= HOT_SHARE * (double) hotspot.counts.operations
          && site.location.toString().equals(use.location.toString())) {
        return true;
      }
    }
    return false;
  }
}
