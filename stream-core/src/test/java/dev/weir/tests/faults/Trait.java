package dev.weir.tests.faults;

/** How a row's operator may differ from one that passes each element and each failure on. */
enum Trait {
  /** It may end before an input does, so a failure of that input can come too late. */
  CUTS,
  /** It discards elements when nothing has gone wrong. */
  DROPS,
  /** What it emits depends on timing, so two runs cannot be compared. */
  RACES,
  /** It gives an element to two branches, each of which accounts for it. */
  FORKS,
  /** It may emit an element any number of times. */
  REPEATS,
  /** It may fail when nothing else has gone wrong. */
  FAILS,
  /** It turns a failure into something else. */
  RECOVERS,
  /** It has a side whose failure shows in a future or in the log, and spares the stream. */
  SPARES
}
