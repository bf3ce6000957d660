package dev.weir;

/** The one strategy that only a delay can follow. */
enum EmitEarly implements DelayOverflowStrategy {
  EMIT_EARLY
}
