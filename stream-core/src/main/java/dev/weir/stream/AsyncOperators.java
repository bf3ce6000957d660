package dev.weir.stream;

/** Operators that wait for futures. */
interface AsyncOperators<Out, Mat> extends Extensible<Out, Mat> {}
