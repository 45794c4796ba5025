package dev.uncontend.stripe.ledger;

import dev.uncontend.naming.CallStack;
import dev.uncontend.naming.Namer;
import dev.uncontend.naming.WordNames;
import dev.uncontend.runtime.AgentThread;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names of the words in a {@link Ledger}. That reads class files through the
 * application's loaders, which may block. So a name that cannot wait for a report is found on a
 * thread of its own, which starts when it is first needed.
 */
public final class NameFinder implements Runnable {
  private final Ledger ledger;
  private final Supplier<Namer> namers;
  private final Thread keeper;
  private final Consumer<Throwable> onFailure;
  private final Thread thread = new AgentThread("uncontend-names", this);
  private @Nullable Namer namer;
  private @Nullable WordNames names;
  private boolean started;
  private volatile boolean requested;
  private volatile boolean ended;

  /** The keeper is woken whenever names have been found. */
  public NameFinder(
      Ledger ledger, Supplier<Namer> namers, Thread keeper, Consumer<Throwable> onFailure) {
    this.ledger = ledger;
    this.namers = namers;
    this.keeper = keeper;
    this.onFailure = onFailure;
  }

  /** Has all words named soon, and returns at once. For one thread at a time. */
  public void request() {
    requested = true;
    if (!started) {
      started = true;
      thread.start();
    }
    LockSupport.unpark(thread);
  }

  @Override
  public void run() {
    try {
      while (!ended) {
        if (requested) {
          requested = false;
          nameAll();
          LockSupport.unpark(keeper);
        } else {
          AgentThread.park(Long.MAX_VALUE);
        }
      }
    } catch (Throwable failure) {
      onFailure.accept(failure);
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

  /** Ends the thread, and does not wait for it. */
  public void end() {
    ended = true;
    LockSupport.unpark(thread);
  }
}
