package dev.weir.remote.internal.streams;

/** The way from one end of a stream ref to the other. */
interface Link {
  /** Where the other end is, in words that fit a message: "node b". */
  String peer();

  /** Whether elements are encoded, and so have a size that credit can bound. */
  boolean countsBytes();

  /** Never blocks. Any thread may call, one at a time. */
  void send(Signal signal);

  Elements.Builder newBuilder();
}
