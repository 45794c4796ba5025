/**
 * The settle protocol, which {@code ExactCounter} shares with the agent. It is not exported, and is
 * no part of the public interface.
 */
package dev.uncontend.adders.exact;
