package dev.weir.bench.io;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The client of every echo server: one thread on the JDK's sockets. Each connection keeps up to
 * {@code window} messages unanswered, and every byte that comes back is compared.
 */
record EchoLoad(int connections, int messageBytes, int window) {
  /** Messages a second. */
  double run(int port, Duration time) throws IOException {
    ByteBuffer messages = messages();
    ByteBuffer incoming = ByteBuffer.allocateDirect(messages.capacity() / 2);
    List<Client> clients = new ArrayList<>();
    try (Selector selector = Selector.open()) {
      for (int i = 0; i < connections; i++) {
        clients.add(new Client(port, selector, messages));
      }
      long start = System.nanoTime();
      int unfinished = connections;
      while (unfinished > 0) {
        if (selector.select(30_000) == 0) {
          throw new IOException("The server has stopped answering");
        }
        boolean goOn = System.nanoTime() - start < time.toNanos();
        for (SelectionKey key : selector.selectedKeys()) {
          if (!((Client) key.attachment()).serve(key, incoming, goOn)) {
            key.cancel();
            unfinished--;
          }
        }
        selector.selectedKeys().clear();
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      return clients.stream().mapToDouble(client -> client.received).sum() / messageBytes / seconds;
    } finally {
      for (Client client : clients) {
        client.channel.close();
      }
    }
  }

  /** Two windows of the same line, so that one window can be cut out at any offset. */
  private ByteBuffer messages() {
    ByteBuffer messages = ByteBuffer.allocateDirect(2 * window * messageBytes);
    for (int i = 0; i < messages.capacity(); i++) {
      int column = i % messageBytes;
      messages.put(i, (byte) (column == messageBytes - 1 ? '\n' : 'a' + column % 26));
    }
    return messages;
  }

  private final class Client {
    private final SocketChannel channel;
    private final ByteBuffer messages;
    private long allowed = (long) window * messageBytes;
    private long sent;
    private long received;

    Client(int port, Selector selector, ByteBuffer messages) throws IOException {
      this.messages = messages;
      channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      channel.configureBlocking(false).register(selector, SelectionKey.OP_WRITE, this);
    }

    /** Returns whether an answer is still owed. */
    boolean serve(SelectionKey key, ByteBuffer incoming, boolean goOn) throws IOException {
      if (key.isReadable()) {
        int count = channel.read(incoming.clear());
        if (count < 0 || !incoming.flip().equals(bytesAt(received, count))) {
          throw new IOException("The echo differs from what was sent");
        }
        received += count;
      }
      if (goOn) {
        allowed = (received / messageBytes + window) * messageBytes;
      }
      if (sent < allowed) {
        sent += channel.write(bytesAt(sent, (int) (allowed - sent)));
      }
      key.interestOps(SelectionKey.OP_READ | (sent < allowed ? SelectionKey.OP_WRITE : 0));
      return received < allowed;
    }

    private ByteBuffer bytesAt(long position, int count) {
      return messages.slice((int) (position % messageBytes), count);
    }
  }
}
