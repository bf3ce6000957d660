package dev.weir.remote.internal;

/** What every node runs beside its refs. Each adds its service and its codecs. */
final class BuiltInServices {
  private BuiltInServices() {}

  static void install(Endpoint endpoint) {}
}
