package dev.weir.stream;

/** Operators that leave elements out, or end the stream early. */
interface SelectOperators<Out, Mat> extends Extensible<Out, Mat> {}
