package dev.uncontend.session;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Emits the hotspots as periodic events into whatever flight recordings are running. */
final class FlightEvents implements Runnable {
  /** Limits the size of a recording. Contended fields are always emitted. */
  private static final int MAX_UNCONTENDED = 10;

  private final Session session;

  private FlightEvents(Session session) {
    this.session = session;
  }

  /** Prints a message and returns null if this runtime has no flight recorder. */
  static @Nullable FlightEvents start(Session session) {
    if (ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      Console.problem("option 'jfr' is ignored, because this runtime has no jdk.jfr module");
      return null;
    }
    FlightEvents events = new FlightEvents(session);
    FlightRecorder.addPeriodicEvent(ContentionEvent.class, events);
    return events;
  }

  /**
   * Runs on the recorder's thread. It must not throw, because the recorder would log the exception
   * and call it again every second.
   */
  @Override
  public void run() {
    try {
      Report report = session.report();
      int uncontended = 0;
      for (int i = 0; report != null && i < report.hotspots.size(); i++) {
        Hotspot hotspot = report.hotspots.get(i);
        if (hotspot.contended || ++uncontended <= MAX_UNCONTENDED) {
          ContentionEvent.emit(hotspot, report.seconds);
        }
      }
    } catch (Throwable failure) {
      session.fail(failure);
    }
  }

  void stop() {
    FlightRecorder.removePeriodicEvent(this);
  }
}
