/**
 * Finds class files through a class loader, and answers questions about supertypes from them, so
 * that no class is loaded just to be inspected.
 */
package dev.uncontend.classfile;
