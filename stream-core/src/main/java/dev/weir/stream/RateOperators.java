package dev.weir.stream;

/** Operators that let upstream and downstream go at different speeds. */
interface RateOperators<Out, Mat> extends Extensible<Out, Mat> {}
