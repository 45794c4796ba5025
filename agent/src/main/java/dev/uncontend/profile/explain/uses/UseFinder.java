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
import org.jspecify.annotations.Nullable;

/** Gives each contended field of a report its uses, in bounded time. For one thread at a time. */
public final class UseFinder {
  private static final long NANOS_PER_FIELD = 700_000_000;
  private static final long NANOS_PER_REPORT = 1_500_000_000;

  /**
   * A search is repeated only if it was cut short or more classes have been loaded, and then after
   * so many times its length.
   */
  private static final long REST_FACTOR = 500;

  private static final int MOST_CACHED = 100;

  /** A site is hot from this share of the field's writes. */
  private static final double HOT_SHARE = 0.03;

  private final LoadedClasses loaded;
  private final Map<String, Finding> cache = new LruMap<>(MOST_CACHED);
  private long nanosLeft;
  private boolean isLastReport;

  private static final class Finding {
    final @Nullable FieldUses uses;
    final long staleAt;
    final int loadedClasses;

    Finding(@Nullable FieldUses uses, long staleAt, int loadedClasses) {
      this.loadedClasses = loadedClasses;
      this.uses = uses;
      this.staleAt = staleAt;
    }

    boolean isFinal() {
      return uses == null || (uses.complete && uses.scope == FieldUses.Scope.NEST);
    }
  }

  public UseFinder(LoadedClasses loaded) {
    this.loaded = loaded;
  }

  /** Renews the time that searches may take. */
  public void startReport(boolean last) {
    nanosLeft = NANOS_PER_REPORT;
    isLastReport = last;
  }

  /**
   * Null for a monitor, a field of the JDK, or one whose class is gone; or if the report's time is
   * up.
   */
  public @Nullable FieldUses of(Hotspot.Builder hotspot) {
    if (!hotspot.resolved || hotspot.access == Access.MONITOR || !hotspot.jdkField.isEmpty()) {
      return null;
    }
    Finding known = cache.get(hotspot.name);
    long start = System.nanoTime();
    if (nanosLeft > 0
        && (known == null || (!known.isFinal() && (isLastReport || start - known.staleAt > 0)))) {
      List<Class<?>> all = loaded.all();
      FieldUses uses =
          known != null
                  && known.uses != null
                  && known.uses.complete
                  && known.loadedClasses == all.size()
              ? known.uses
              : search(hotspot, all, start + Math.min(nanosLeft, NANOS_PER_FIELD));
      long took = System.nanoTime() - start;
      nanosLeft -= took;
      known = new Finding(uses, start + REST_FACTOR * took, all.size());
      cache.put(hotspot.name, known);
    }
    return known == null || known.uses == null ? null : withHotPlaces(known.uses, hotspot);
  }

  private @Nullable FieldUses search(Hotspot.Builder hotspot, List<Class<?>> all, long deadline) {
    int dot = hotspot.name.lastIndexOf('.');
    String className = hotspot.name.substring(0, dot);
    for (Class<?> type : all) {
      if (type.getName().equals(className)
          && !ClassFiles.isJdk(type.getClassLoader())
          && Jars.of(type).equals(hotspot.jar)) {
        UseSearch search = new UseSearch(loaded, type, deadline);
        try {
          return search.run(
                  hotspot.name.substring(dot + 1),
                  hotspot.build().isAdder() ? Access.ATOMIC : hotspot.access,
                  all)
              ? search.result.build()
              : null;
        } catch (RuntimeException malformedClassFile) {
          search.result.complete = false;
          return search.result.build();
        }
      }
    }
    return null;
  }

  private static FieldUses withHotPlaces(FieldUses found, Hotspot.Builder hotspot) {
    FieldUses.Builder uses = new FieldUses.Builder();
    uses.scope = found.scope;
    uses.classes = found.classes;
    uses.complete = found.complete;
    uses.writeUnderReadLock = found.writeUnderReadLock;
    uses.itemReturned = found.itemReturned;
    for (FieldUse use : found.others) {
      (isHot(use, hotspot) ? uses.hot : uses.others).add(use);
    }
    return uses.build();
  }

  private static boolean isHot(FieldUse use, Hotspot.Builder hotspot) {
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
