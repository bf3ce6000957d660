package dev.weir.remote.internal;

import dev.weir.remote.internal.actors.ActorCodecs;
import dev.weir.remote.internal.actors.ReceptionistService;
import dev.weir.remote.internal.streams.StreamService;

/** What every node runs beside its refs. Each adds its service and its codecs. */
final class BuiltInServices {
  private BuiltInServices() {}

  static void install(Endpoint endpoint) {
    ReceptionistService.install(endpoint);
    ActorCodecs.addTo(endpoint.codecs());
    StreamService.install(endpoint);
  }
}
