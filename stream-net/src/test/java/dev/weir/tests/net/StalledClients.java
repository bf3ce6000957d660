package dev.weir.tests.net;

import static java.net.StandardSocketOptions.SO_RCVBUF;
import static java.net.StandardSocketOptions.SO_SNDBUF;

import dev.weir.net.Tcp;
import dev.weir.net.TcpSettings;
import dev.weir.stream.Sink;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** Has many clients write to an echo server until it takes no more, and then asks it once more. */
public final class StalledClients {
  private static final int KERNEL_BUFFER = 65_536;

  private StalledClients() {}

  public static void main(String[] arguments) throws IOException {
    TcpSettings settings =
        TcpSettings.create()
            .withBacklog(1000)
            .withSocketOption(SO_RCVBUF, KERNEL_BUFFER)
            .withSocketOption(SO_SNDBUF, KERNEL_BUFFER);
    int port =
        NetTest.portOf(
            Tcp.bind(NetTest.HOST, 0, settings)
                .to(Sink.foreach(connection -> connection.handleWith(NetTest.ECHO)))
                .run());
    try (Selector selector = Selector.open()) {
      for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
        SocketChannel client = SocketChannel.open();
        client.setOption(SO_RCVBUF, KERNEL_BUFFER).setOption(SO_SNDBUF, KERNEL_BUFFER);
        client.connect(new InetSocketAddress(NetTest.LOOPBACK, port));
        client.configureBlocking(false).register(selector, SelectionKey.OP_WRITE);
      }
      ByteBuffer bytes = ByteBuffer.allocateDirect(KERNEL_BUFFER);
      while (selector.select(500) > 0) {
        for (SelectionKey key : selector.selectedKeys()) {
          ((SocketChannel) key.channel()).write(bytes.clear());
        }
        selector.selectedKeys().clear();
      }
      var answer =
          NetTest.text("answered")
              .via(Tcp.outgoingConnection(NetTest.HOST, port))
              .runWith(Sink.head());
      System.out.println(NetTest.await(answer).utf8String());
    }
  }
}
