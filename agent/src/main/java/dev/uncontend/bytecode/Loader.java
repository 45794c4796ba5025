package dev.uncontend.bytecode;

/** The class loader of a class that is being rewritten. */
public interface Loader extends Hierarchy.Source {
  /** Whether code in this loader can link to the class. */
  boolean sees(Class<?> type);

  /**
   * Whether {@link #bytesOf} is certain to give the class that this loader would define under that
   * name. A custom loader may define one version of a class, and offer its parent's as the
   * resource.
   */
  default boolean offersWhatItDefines(String name) {
    return true;
  }
}
