package dev.weir.stream;

/** Operators that send elements to a second sink. */
interface BranchOperators<Out, Mat> extends Extensible<Out, Mat> {}
