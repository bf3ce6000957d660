package dev.weir.stream;

/** Operators that depend on the clock. */
interface TimeOperators<Out, Mat> extends Extensible<Out, Mat> {}
