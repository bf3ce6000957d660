package dev.weir.stream;

/** Operators on streams of streams that have a materialized value. */
interface SubstreamMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {}
