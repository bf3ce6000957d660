package dev.weir.stream;

/** Operators that go on with another stream after a failure. */
interface FallbackOperators<Out, Mat> extends Extensible<Out, Mat> {}
