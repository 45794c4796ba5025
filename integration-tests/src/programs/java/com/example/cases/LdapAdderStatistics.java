package com.example.cases;

import com.example.cases.OpenDjStatistics.Operation;
import java.util.concurrent.atomic.LongAdder;

/** The statistics on adders, as the fix has them. */
final class LdapAdderStatistics implements OpenDjStatistics.Statistics {
  private final LongAdder bytesRead = new LongAdder();
  private final LongAdder bytesWritten = new LongAdder();
  private final LongAdder messagesRead = new LongAdder();
  private final LongAdder messagesWritten = new LongAdder();
  private final LongAdder operationsStarted = new LongAdder();
  private final LongAdder operationsCompleted = new LongAdder();
  private final LongAdder bindRequests = new LongAdder();
  private final LongAdder bindResponses = new LongAdder();
  private final LongAdder bindCount = new LongAdder();
  private final LongAdder bindNanos = new LongAdder();
  private final LongAdder searchRequests = new LongAdder();
  private final LongAdder searchResponses = new LongAdder();
  private final LongAdder searchCount = new LongAdder();
  private final LongAdder searchNanos = new LongAdder();
  private final LongAdder compareRequests = new LongAdder();
  private final LongAdder compareResponses = new LongAdder();
  private final LongAdder compareCount = new LongAdder();
  private final LongAdder compareNanos = new LongAdder();
  private final LongAdder addRequests = new LongAdder();
  private final LongAdder addResponses = new LongAdder();
  private final LongAdder addCount = new LongAdder();
  private final LongAdder addNanos = new LongAdder();
  private final LongAdder deleteRequests = new LongAdder();
  private final LongAdder deleteResponses = new LongAdder();
  private final LongAdder deleteCount = new LongAdder();
  private final LongAdder deleteNanos = new LongAdder();
  private final LongAdder modifyRequests = new LongAdder();
  private final LongAdder modifyResponses = new LongAdder();
  private final LongAdder modifyCount = new LongAdder();
  private final LongAdder modifyNanos = new LongAdder();
  private final LongAdder renameRequests = new LongAdder();
  private final LongAdder renameResponses = new LongAdder();
  private final LongAdder renameCount = new LongAdder();
  private final LongAdder renameNanos = new LongAdder();
  private final LongAdder extendedRequests = new LongAdder();
  private final LongAdder extendedResponses = new LongAdder();
  private final LongAdder extendedCount = new LongAdder();
  private final LongAdder extendedNanos = new LongAdder();

  @Override
  public void requestRead(Operation operation, int bytes) {
    bytesRead.add(bytes);
    messagesRead.increment();
    operationsStarted.increment();
    switch (operation) {
      case BIND:
        bindRequests.increment();
        break;
      case SEARCH:
        searchRequests.increment();
        break;
      case COMPARE:
        compareRequests.increment();
        break;
      case ADD:
        addRequests.increment();
        break;
      case DELETE:
        deleteRequests.increment();
        break;
      case MODIFY:
        modifyRequests.increment();
        break;
      case RENAME:
        renameRequests.increment();
        break;
      case EXTENDED:
        extendedRequests.increment();
        break;
    }
  }

  @Override
  public void responseWritten(Operation operation, int bytes) {
    bytesWritten.add(bytes);
    messagesWritten.increment();
    switch (operation) {
      case BIND:
        bindResponses.increment();
        operationsCompleted.increment();
        break;
      case SEARCH:
        searchResponses.increment();
        operationsCompleted.increment();
        break;
      case COMPARE:
        compareResponses.increment();
        operationsCompleted.increment();
        break;
      case ADD:
        addResponses.increment();
        operationsCompleted.increment();
        break;
      case DELETE:
        deleteResponses.increment();
        operationsCompleted.increment();
        break;
      case MODIFY:
        modifyResponses.increment();
        operationsCompleted.increment();
        break;
      case RENAME:
        renameResponses.increment();
        operationsCompleted.increment();
        break;
      case EXTENDED:
        extendedResponses.increment();
        operationsCompleted.increment();
        break;
    }
  }

  @Override
  public void operationTimed(Operation operation, long nanos) {
    switch (operation) {
      case BIND:
        bindCount.increment();
        bindNanos.add(nanos);
        break;
      case SEARCH:
        searchCount.increment();
        searchNanos.add(nanos);
        break;
      case COMPARE:
        compareCount.increment();
        compareNanos.add(nanos);
        break;
      case ADD:
        addCount.increment();
        addNanos.add(nanos);
        break;
      case DELETE:
        deleteCount.increment();
        deleteNanos.add(nanos);
        break;
      case MODIFY:
        modifyCount.increment();
        modifyNanos.add(nanos);
        break;
      case RENAME:
        renameCount.increment();
        renameNanos.add(nanos);
        break;
      case EXTENDED:
        extendedCount.increment();
        extendedNanos.add(nanos);
        break;
    }
  }

  @Override
  public long[] totals() {
    return new long[] {bytesRead.sum(), operationsCompleted.sum(), compareNanos.sum()};
  }
}
