package dev.weir.examples.soak;

import dev.weir.NotUsed;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Hands out tokens, each of which must be delivered or discarded exactly once. A token remembers
 * its own fate, so the ledger stays the same size however many there are. Any thread may call.
 */
final class Ledger {
  private final String name;
  private final AtomicLong issued = new AtomicLong();
  private final AtomicLong delivered = new AtomicLong();
  private final AtomicLong discarded = new AtomicLong();
  private final AtomicLong settledTwice = new AtomicLong();

  Ledger(String name) {
    this.name = name;
  }

  Token issue() {
    return new Token(issued.getAndIncrement());
  }

  /** Endless. A token is issued only when it is wanted. */
  Source<Token, NotUsed> tokens() {
    return Source.repeat(this).map(Ledger::issue);
  }

  /** The discard hook for every stream. */
  static void discardTokensIn(Object element) {
    if (element instanceof Token token) {
      token.discard();
    } else if (element instanceof List<?> group) {
      group.forEach(Ledger::discardTokensIn);
    }
  }

  String name() {
    return name;
  }

  long delivered() {
    return delivered.get();
  }

  long outstanding() {
    return issued.get() - delivered.get() - discarded.get();
  }

  /** For when every stream has stopped. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    if (delivered.get() == 0) {
      faults.add(name + ": nothing was delivered");
    }
    if (outstanding() != 0) {
      faults.add(name + ": " + outstanding() + " neither delivered nor discarded");
    }
    if (settledTwice.get() != 0) {
      faults.add(name + ": " + settledTwice + " delivered or discarded twice");
    }
    return faults;
  }

  @Override
  public String toString() {
    return "%-22s %,14d issued %,14d delivered %,12d discarded"
        .formatted(name, issued.get(), delivered.get(), discarded.get());
  }

  final class Token {
    private final long number;

    /** The count that this token went into, once it has. */
    private final AtomicReference<AtomicLong> fate = new AtomicReference<>();

    private Token(long number) {
      this.number = number;
    }

    long number() {
      return number;
    }

    void deliver() {
      settle(delivered);
    }

    /** For a broadcast, where the first of many deliveries counts. */
    void deliverToOneOfMany() {
      if (fate.compareAndSet(null, delivered)) {
        delivered.incrementAndGet();
      } else if (fate.get() != delivered) {
        settledTwice.incrementAndGet();
      }
    }

    void discard() {
      settle(discarded);
    }

    private void settle(AtomicLong count) {
      (fate.compareAndSet(null, count) ? count : settledTwice).incrementAndGet();
    }
  }
}
