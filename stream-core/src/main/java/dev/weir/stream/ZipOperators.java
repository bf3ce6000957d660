package dev.weir.stream;

/** Operators that pair the elements of two streams. */
interface ZipOperators<Out, Mat> extends Extensible<Out, Mat> {}
