package dev.weir.stream;

/** Operators that join a stream to another, and combine the materialized values. */
interface CombineMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {}
