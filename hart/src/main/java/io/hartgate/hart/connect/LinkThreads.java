package io.hartgate.hart.connect;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts the threads of links, and holds the one that they share. */
final class LinkThreads {
  static final LinkThreads SYSTEM = new LinkThreads(Thread::start);

  private final Consumer<Thread> starter;
  private @Nullable SharedThread shared;

  LinkThreads(Consumer<Thread> starter) {
    this.starter = starter;
  }

  /** Throws {@link OutOfMemoryError} if the system has no thread to give. */
  void start(Thread thread) {
    thread.setDaemon(true);
    starter.accept(thread);
  }

  /** Returns false if the system has no thread to give. */
  boolean tryStart(Thread thread) {
    try {
      start(thread);
      return true;
    } catch (OutOfMemoryError noThread) {
      return false;
    }
  }

  /** Returns null if its threads cannot be started. A later call tries again. */
  synchronized @Nullable SharedThread shared() throws IOException {
    if (shared == null) {
      shared = new SharedThread(this);
    }
    return shared.start() ? shared : null;
  }
}
