package dev.weir.remote.internal;

import dev.weir.remote.internal.streams.StreamService;

/** What every node runs beside its refs. Each adds its service and its codecs. */
final class BuiltInServices {
  private BuiltInServices() {}

  static void install(Endpoint endpoint) {
    StreamService.install(endpoint);
  }
}
