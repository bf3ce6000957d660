package dev.weir.net;

import dev.weir.ByteString;
import dev.weir.Pair;
import dev.weir.graph.Attributes;
import dev.weir.graph.FlowShape;
import dev.weir.graph.Inlet;
import dev.weir.graph.Outlet;
import dev.weir.stage.GraphStageLogic;
import dev.weir.stage.GraphStageWithMaterializedValue;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/** A connection as a flow: what goes in is written, and what is read comes out. */
final class ConnectionStage
    extends GraphStageWithMaterializedValue<
        FlowShape<ByteString, ByteString>, CompletionStage<Tcp.OutgoingConnection>> {
  private final FlowShape<ByteString, ByteString> shape =
      FlowShape.of(Inlet.create("toPeer"), Outlet.create("fromPeer"));
  private final Endpoint endpoint;
  private final Supplier<SocketSource> sockets;

  ConnectionStage(Endpoint endpoint, Supplier<SocketSource> sockets) {
    this.endpoint = endpoint;
    this.sockets = sockets;
  }

  @Override
  public FlowShape<ByteString, ByteString> shape() {
    return shape;
  }

  @Override
  public Pair<GraphStageLogic, CompletionStage<Tcp.OutgoingConnection>>
      createLogicAndMaterializedValue(Attributes attributes) {
    ConnectionLogic logic = new ConnectionLogic(shape, endpoint, sockets.get());
    return Pair.create(logic, logic.opened);
  }

  @Override
  public String toString() {
    return endpoint.client() ? "Tcp.outgoingConnection" : "Tcp.incomingConnection";
  }
}
