package dev.uncontend.session;

import dev.uncontend.model.Hotspot;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Period;
import jdk.jfr.StackTrace;
import jdk.jfr.Timespan;

/** One hotspot in a flight recording. The fields mean what the JSON keys of the same name do. */
@Name("uncontend.Contention")
@Label("Atomic Contention")
@Description("A sampled atomic field, with its totals since profiling began")
@Category("Uncontend")
@Period("1 s")
@StackTrace(false)
final class ContentionEvent extends Event {
  @Label("Field")
  String name = "";

  @Label("Type")
  String type = "";

  @Label("Contended")
  boolean contended;

  @Label("Verdict")
  String verdict = "";

  @Label("Busiest Site")
  String site = "";

  @Label("Operations")
  long operations;

  @Label("CAS Attempts")
  long casAttempts;

  @Label("CAS Failures")
  long casFailures;

  @Label("Retries")
  long retries;

  @Label("Handoffs")
  long handoffs;

  @Label("Threads")
  long threads;

  @Label("Estimated Time Lost")
  @Timespan
  long lostNanos;

  @Label("Estimated Time Waited")
  @Timespan
  long waitedNanos;

  @Label("Time Profiled")
  @Timespan
  long profiledNanos;

  static void emit(Hotspot hotspot, double seconds) {
    ContentionEvent event = new ContentionEvent();
    event.name = hotspot.name;
    event.type = hotspot.type;
    event.contended = hotspot.contended;
    event.verdict = hotspot.verdict.key;
    event.site = hotspot.sites.isEmpty() ? "" : hotspot.sites.get(0).location.toString();
    event.operations = hotspot.counts.operations;
    event.casAttempts = hotspot.counts.casAttempts;
    event.casFailures = hotspot.counts.casFailures;
    event.retries = hotspot.counts.retries;
    event.handoffs = hotspot.handoffs;
    event.threads = hotspot.threads;
    event.lostNanos = hotspot.lostNanos;
    event.waitedNanos = hotspot.waitedNanos;
    event.profiledNanos = Math.round(seconds * 1e9);
    event.commit();
  }
}
