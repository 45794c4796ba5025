package dev.uncontend.session;

import dev.uncontend.model.Hotspot;
import dev.uncontend.model.Report;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Emits the hotspots as periodic events into whatever flight recordings are running. */
final class FlightEvents implements Runnable {
  /** Keeps a recording small. Contended fields are always emitted. */
  private static final int MOST_UNCONTENDED = 10;

  private final Session session;

  private FlightEvents(Session session) {
    this.session = session;
  }

  /** Returns null, having said why, if this runtime has no flight recorder. */
  static @Nullable FlightEvents start(Session session) {
    if (ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      Console.problem("option 'jfr' is ignored, because this runtime has no jdk.jfr module");
      return null;
    }
    FlightEvents events = new FlightEvents(session);
    ContentionEvent.register(events);
    return events;
  }

  /** Runs on the recorder's thread, which would log a failure and call again a second later. */
  @Override
  public void run() {
    try {
      emitHotspots();
    } catch (Throwable failure) {
      session.fail(failure);
    }
  }

  private void emitHotspots() {
    Report report = session.report();
    int uncontended = 0;
    for (int i = 0; report != null && i < report.hotspots.size(); i++) {
      Hotspot hotspot = report.hotspots.get(i);
      if (hotspot.contended || ++uncontended <= MOST_UNCONTENDED) {
        ContentionEvent.emit(hotspot, report.seconds);
      }
    }
  }

  void stop() {
    FlightRecorder.removePeriodicEvent(this);
  }
}
