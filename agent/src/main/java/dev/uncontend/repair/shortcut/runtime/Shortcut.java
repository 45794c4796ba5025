package dev.uncontend.repair.shortcut.runtime;

import dev.uncontend.repair.stripe.runtime.StripedAdd;
import dev.uncontend.repair.stripe.runtime.StripedCounter;
import java.util.Arrays;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a call such as {@code stats.hit();}, whose method only returns an add's result, with a
 * striped add. A subclass is generated for each shape of such a method. It reads the fields that
 * the method would read, in the same order, and checks the class of each object on which the method
 * would make a virtual call. If all is as expected and the atomic has stripes, the add goes there.
 * In every other case the real call is made, so a shortcut has no result to get wrong.
 */
public abstract class Shortcut {
  /** The classes that it checks objects against, or reads static fields of. */
  protected final Class<?>[] classes;

  /** The site's shortcut for other classes, if it has one. */
  public @Nullable Shortcut next;

  /** Set by an add that reached stripes, and cleared by the agent. */
  public boolean used;

  protected Shortcut(Class<?>[] classes) {
    this.classes = classes;
  }

  /**
   * Returns false if the caller must make its call.
   *
   * @param receiver for a static call, the class that it names
   * @param argument the call's first reference argument
   * @param first the first of its ints and longs
   */
  public abstract boolean tryAdd(
      @Nullable Object receiver, @Nullable Object argument, long first, long second, int site);

  /** Ends a shortcut whose checks have failed. */
  protected final boolean miss(
      @Nullable Object receiver, @Nullable Object argument, long first, long second, int site) {
    Shortcut other = next;
    return other == null
        ? Shortcuts.ask(receiver, argument, site)
        : other.tryAdd(receiver, argument, first, second, site);
  }

  /** Ends one whose checks have passed. A bad index is left for the real call to throw at. */
  protected final boolean add(@Nullable Object array, long index, long delta, int site) {
    return (int) index >= 0 && add(array, array, (int) index, delta, site);
  }

  /** The same for an atomic, which is its own target, or for an updater's field. */
  protected final boolean add(
      @Nullable Object atomic, @Nullable Object target, long delta, int site) {
    return add(atomic, target, StripedCounter.NO_INDEX, delta, site);
  }

  @ForceInline
  private boolean add(
      @Nullable Object atomic, @Nullable Object target, int index, long delta, int site) {
    if (!StripedAdd.tryAdd(atomic, target, index, delta, site, false)) {
      return false;
    }
    if (!used) {
      used = true;
    }
    return true;
  }

  public final boolean isSameAs(Shortcut other) {
    return getClass() == other.getClass() && Arrays.equals(classes, other.classes);
  }
}
