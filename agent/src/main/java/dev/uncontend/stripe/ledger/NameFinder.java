package dev.uncontend.stripe.ledger;

import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.runtime.AgentThread;
import dev.uncontend.worker.Worker;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names of the words in a {@link Ledger}. That reads class files through the
 * application's loaders, which may block. So a name that cannot wait for a report is found on a
 * separate thread, which starts when it is first needed.
 */
public final class NameFinder extends Worker {
  private final Ledger ledger;
  private final Supplier<Namer> namers;
  private final Thread controller;

  private @Nullable Namer namer;
  private @Nullable WordNames names;
  private boolean started;
  private volatile boolean requested;

  /** The controller's thread is unparked whenever names have been found. */
  public NameFinder(
      Ledger ledger, Supplier<Namer> namers, Thread controller, Consumer<Throwable> onFailure) {
    super("uncontend-names", onFailure);
    this.ledger = ledger;
    this.namers = namers;
    this.controller = controller;
  }

  /** Asks the thread to name all words, and returns at once. Callers must hold a common lock. */
  public void request() {
    requested = true;
    if (!started) {
      started = true;
      thread.start();
    }
    LockSupport.unpark(thread);
  }

  @Override
  protected void work() {
    while (!hasEnded()) {
      if (requested) {
        requested = false;
        nameAll();
        LockSupport.unpark(controller);
      } else {
        AgentThread.park(Long.MAX_VALUE);
      }
    }
  }

  /** Names all words on the calling thread. */
  public synchronized void nameAll() {
    List<WordAccount> accounts = ledger.unnamed();
    if (accounts.isEmpty()) {
      return;
    }
    if (namer == null || names == null) {
      namer = namers.get();
      names = new WordNames(namer);
    }
    try {
      for (WordAccount account : accounts) {
        ledger.name(account, names.describe(account.word, new CallStack(account.frames)));
      }
    } finally {
      namer.release();
    }
  }
}
