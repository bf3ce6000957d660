package dev.weir.stream;

/** Operators that branch a stream, and combine the materialized values. */
interface BranchMatOperators<Out, Mat> extends MatExtensible<Out, Mat> {}
