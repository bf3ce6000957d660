package dev.weir.stream;

/** Operators that observe a stream without changing it. */
interface MonitorOperators<Out, Mat> extends Extensible<Out, Mat> {}
