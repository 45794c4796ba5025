package dev.uncontend.it.support;

/** A successful run under the agent, and its report. */
public record Profile(Run run, JsonReport report) {}
