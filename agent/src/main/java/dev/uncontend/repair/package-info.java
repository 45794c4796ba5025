/**
 * What all repairs share: their interface and their thread, what the options allow, which words
 * lose enough, and how their work reaches the report. Each repair is a package below this one.
 */
package dev.uncontend.repair;
