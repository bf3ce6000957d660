package dev.weir.stream;

/** Operators that join a stream to others. */
interface CombineOperators<Out, Mat> extends Extensible<Out, Mat> {}
