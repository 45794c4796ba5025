/** What the process had and used of the machine, and when its threads ran side by side. */
package dev.uncontend.profile.machine;
