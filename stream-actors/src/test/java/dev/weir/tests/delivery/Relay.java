package dev.weir.tests.delivery;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Stands before PostgreSQL on loopback. It stops reading from its first client after some bytes,
 * and closes nothing, as a firewall that has forgotten the connection would.
 */
final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final String url;
  private final URI server;

  private interface Task {
    void run() throws IOException;
  }

  Relay(String url, long stallAfter) throws IOException {
    this.url = url;
    this.server = URI.create(url.substring("jdbc:".length()));
    start(
        () -> {
          for (long limit = stallAfter; ; limit = Long.MAX_VALUE) {
            connect(listener.accept(), limit);
          }
        });
  }

  String url() {
    return url.replace(server.getAuthority(), "127.0.0.1:" + listener.getLocalPort());
  }

  private void connect(Socket client, long limit) throws IOException {
    Socket backend = new Socket(server.getHost(), server.getPort() < 0 ? 5432 : server.getPort());
    sockets.add(client);
    sockets.add(backend);
    start(() -> copy(backend, client, Long.MAX_VALUE));
    start(() -> copy(client, backend, limit));
  }

  private static void copy(Socket from, Socket to, long limit) throws IOException {
    to.setTcpNoDelay(true);
    InputStream in = from.getInputStream();
    byte[] buffer = new byte[65_536];
    long total = 0;
    for (int count = in.read(buffer); count > 0 && total < limit; count = in.read(buffer)) {
      to.getOutputStream().write(buffer, 0, count);
      total += count;
    }
  }

  private static void start(Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (IOException closed) {
                // That is how each of them ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
