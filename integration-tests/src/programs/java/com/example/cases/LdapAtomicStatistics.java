package com.example.cases;

import com.example.cases.OpenDjStatistics.Operation;
import java.util.concurrent.atomic.AtomicLong;

/** The statistics on atomics, as they were before the fix. */
final class LdapAtomicStatistics implements OpenDjStatistics.Statistics {
  private final AtomicLong bytesRead = new AtomicLong();
  private final AtomicLong bytesWritten = new AtomicLong();
  private final AtomicLong messagesRead = new AtomicLong();
  private final AtomicLong messagesWritten = new AtomicLong();
  private final AtomicLong operationsStarted = new AtomicLong();
  private final AtomicLong operationsCompleted = new AtomicLong();
  private final AtomicLong bindRequests = new AtomicLong();
  private final AtomicLong bindResponses = new AtomicLong();
  private final AtomicLong bindCount = new AtomicLong();
  private final AtomicLong bindNanos = new AtomicLong();
  private final AtomicLong searchRequests = new AtomicLong();
  private final AtomicLong searchResponses = new AtomicLong();
  private final AtomicLong searchCount = new AtomicLong();
  private final AtomicLong searchNanos = new AtomicLong();
  private final AtomicLong compareRequests = new AtomicLong();
  private final AtomicLong compareResponses = new AtomicLong();
  private final AtomicLong compareCount = new AtomicLong();
  private final AtomicLong compareNanos = new AtomicLong();
  private final AtomicLong addRequests = new AtomicLong();
  private final AtomicLong addResponses = new AtomicLong();
  private final AtomicLong addCount = new AtomicLong();
  private final AtomicLong addNanos = new AtomicLong();
  private final AtomicLong deleteRequests = new AtomicLong();
  private final AtomicLong deleteResponses = new AtomicLong();
  private final AtomicLong deleteCount = new AtomicLong();
  private final AtomicLong deleteNanos = new AtomicLong();
  private final AtomicLong modifyRequests = new AtomicLong();
  private final AtomicLong modifyResponses = new AtomicLong();
  private final AtomicLong modifyCount = new AtomicLong();
  private final AtomicLong modifyNanos = new AtomicLong();
  private final AtomicLong renameRequests = new AtomicLong();
  private final AtomicLong renameResponses = new AtomicLong();
  private final AtomicLong renameCount = new AtomicLong();
  private final AtomicLong renameNanos = new AtomicLong();
  private final AtomicLong extendedRequests = new AtomicLong();
  private final AtomicLong extendedResponses = new AtomicLong();
  private final AtomicLong extendedCount = new AtomicLong();
  private final AtomicLong extendedNanos = new AtomicLong();

  @Override
  public void requestRead(Operation operation, int bytes) {
    bytesRead.getAndAdd(bytes);
    messagesRead.getAndIncrement();
    operationsStarted.getAndIncrement();
    switch (operation) {
      case BIND:
        bindRequests.getAndIncrement();
        break;
      case SEARCH:
        searchRequests.getAndIncrement();
        break;
      case COMPARE:
        compareRequests.getAndIncrement();
        break;
      case ADD:
        addRequests.getAndIncrement();
        break;
      case DELETE:
        deleteRequests.getAndIncrement();
        break;
      case MODIFY:
        modifyRequests.getAndIncrement();
        break;
      case RENAME:
        renameRequests.getAndIncrement();
        break;
      case EXTENDED:
        extendedRequests.getAndIncrement();
        break;
    }
  }

  @Override
  public void responseWritten(Operation operation, int bytes) {
    bytesWritten.getAndAdd(bytes);
    messagesWritten.getAndIncrement();
    switch (operation) {
      case BIND:
        bindResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case SEARCH:
        searchResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case COMPARE:
        compareResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case ADD:
        addResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case DELETE:
        deleteResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case MODIFY:
        modifyResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case RENAME:
        renameResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
      case EXTENDED:
        extendedResponses.getAndIncrement();
        operationsCompleted.getAndIncrement();
        break;
    }
  }

  @Override
  public void operationTimed(Operation operation, long nanos) {
    switch (operation) {
      case BIND:
        bindCount.getAndIncrement();
        bindNanos.getAndAdd(nanos);
        break;
      case SEARCH:
        searchCount.getAndIncrement();
        searchNanos.getAndAdd(nanos);
        break;
      case COMPARE:
        compareCount.getAndIncrement();
        compareNanos.getAndAdd(nanos);
        break;
      case ADD:
        addCount.getAndIncrement();
        addNanos.getAndAdd(nanos);
        break;
      case DELETE:
        deleteCount.getAndIncrement();
        deleteNanos.getAndAdd(nanos);
        break;
      case MODIFY:
        modifyCount.getAndIncrement();
        modifyNanos.getAndAdd(nanos);
        break;
      case RENAME:
        renameCount.getAndIncrement();
        renameNanos.getAndAdd(nanos);
        break;
      case EXTENDED:
        extendedCount.getAndIncrement();
        extendedNanos.getAndAdd(nanos);
        break;
    }
  }

  @Override
  public long[] totals() {
    return new long[] {bytesRead.get(), operationsCompleted.get(), compareNanos.get()};
  }
}
