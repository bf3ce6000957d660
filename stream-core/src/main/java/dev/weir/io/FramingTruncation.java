package dev.weir.io;

/** Whether the last frame of a stream may lack its delimiter. */
public enum FramingTruncation {
  /** The bytes after the last delimiter are emitted as a frame. */
  ALLOW,
  /** Bytes after the last delimiter fail the stream. */
  DISALLOW
}
