package dev.weir.io;

/** Whether the last frame of a stream may lack its delimiter. */
public enum FramingTruncation {
  ALLOW,
  DISALLOW
}
