package dev.weir.stream;

/** What a split returns: narrowed to {@link SubSource} on a source, {@link SubFlow} on a flow. */
interface SubOperators<Out, Mat> extends Operators<Out, Mat> {}
