/** Puts advice into the JDK's atomic classes: sampling always, and settles under {@code stripe}. */
package dev.uncontend.weave;
