package dev.uncontend.bytecode;

/** The class loader of a class that is being rewritten. */
public interface Loader extends Hierarchy.Source {
  /** Whether code in this loader can link to the class. */
  boolean sees(Class<?> type);
}
