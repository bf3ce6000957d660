package dev.weir.tests.comparison.accounting;

import java.util.List;
import java.util.SplittableRandom;

/**
 * What happens to a stream from outside.
 *
 * @param atRest the source then stays open, and the event comes when nothing can move; otherwise it
 *     comes from inside a function, in mid-stream
 * @param count after so many milliseconds, or so many elements
 */
record Ending(Event event, boolean atRest, int count) {
  enum Event {
    NONE,
    UPSTREAM_FAILS,
    DOWNSTREAM_CANCELS,
    DOWNSTREAM_FAILS,
    MATERIALIZER_SHUTS_DOWN
  }

  static Ending of(long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    Event event =
        random.nextInt(4) == 0
            ? Event.NONE
            : List.of(Event.values()).get(random.nextInt(1, Event.values().length));
    return new Ending(event, event != Event.NONE && random.nextBoolean(), random.nextInt(1, 40));
  }

  @Override
  public String toString() {
    return event == Event.NONE
        ? "left alone"
        : event + " after " + count + (atRest ? " ms" : " elements");
  }
}
