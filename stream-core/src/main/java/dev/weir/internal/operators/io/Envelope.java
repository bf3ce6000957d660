package dev.weir.internal.operators.io;

/** What surrounds deflated data. */
public enum Envelope {
  /** Nothing: RFC 1951. */
  RAW,
  /** RFC 1950. */
  ZLIB,
  /** RFC 1952. */
  GZIP
}
