package dev.weir.stream;

/** Operators on streams of streams. */
interface SubstreamOperators<Out, Mat> extends Extensible<Out, Mat> {}
