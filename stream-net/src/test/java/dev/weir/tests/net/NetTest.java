package dev.weir.tests.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.graph.Attributes;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.tests.support.CapturedLog;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real sockets on loopback, and a check that no buffer of Netty's is left behind. */
abstract class NetTest {
  static final String HOST = "127.0.0.1";
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  static final Duration BRIEF = Duration.ofMillis(200);
  static final Flow<ByteString, ByteString, ?> ECHO = Flow.create();
  private static final int PATIENCE_SECONDS = 30;

  @RegisterExtension final CapturedLog log = new CapturedLog();
  final RuntimeException boom = new IllegalStateException("boom");
  final List<ByteString> discarded = new CopyOnWriteArrayList<>();
  final Materializer materializer =
      Materializer.builder()
          .attributes(Attributes.onDiscard(ByteString.class, discarded::add))
          .build();

  /** How the input of each connection that was given to {@link #serve} ended. */
  final BlockingQueue<CompletionStage<Done>> served = new LinkedBlockingQueue<>();

  private final List<AutoCloseable> resources = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void watchForLeaks() {
    Leaks.watch();
  }

  @AfterAll
  static void nothingHasLeaked() throws Exception {
    assertThat(Leaks.found()).isEmpty();
  }

  @AfterEach
  final void closeAll() throws Exception {
    materializer.shutdown();
    await(materializer.whenTerminated());
    for (AutoCloseable resource : resources) {
      resource.close();
    }
  }

  final <T extends AutoCloseable> T closing(T resource) {
    resources.add(resource);
    return resource;
  }

  static <T> T await(CompletionStage<T> future) {
    return future.toCompletableFuture().copy().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  static Throwable failureOf(CompletionStage<?> future) {
    CompletionException failure =
        catchThrowableOfType(CompletionException.class, () -> await(future));
    assertThat(failure).as("a failure").isNotNull();
    return failure.getCause();
  }

  static <T> CompletionStage<T> inThread(Callable<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    new Thread(
            () -> {
              try {
                result.complete(work.call());
              } catch (Throwable failure) {
                result.completeExceptionally(failure);
              }
            })
        .start();
    return result;
  }

  /** Handles every connection with {@code handler}, and returns the port. */
  final int serve(
      Source<IncomingConnection, CompletionStage<ServerBinding>> server,
      Flow<ByteString, ByteString, ?> handler) {
    var watched = Flow.<ByteString>create().watchTermination(Keep.right()).via(handler);
    return portOf(
        server
            .to(Sink.foreach(each -> served.add(each.handleWith(watched, materializer))))
            .run(materializer));
  }

  static int portOf(CompletionStage<ServerBinding> binding) {
    return await(binding).localAddress().getPort();
  }

  /** All that comes back when {@code request} is sent. */
  final CompletionStage<ByteString> exchange(
      Source<ByteString, ?> request, Flow<ByteString, ByteString, ?> connection) {
    return request
        .via(connection)
        .runFold(ByteString.emptyByteString(), ByteString::concat, materializer);
  }

  static Flow<ByteString, ByteString, ?> sending(Source<ByteString, ?> bytes) {
    return Flow.fromSinkAndSource(Sink.<ByteString>ignore(), bytes);
  }

  final ServerSocket listen() throws IOException {
    ServerSocket server = closing(new ServerSocket(0, 50, LOOPBACK));
    server.setSoTimeout(PATIENCE_SECONDS * 1000);
    return server;
  }

  final Socket accept(ServerSocket server) throws IOException {
    return patient(server.accept());
  }

  final Socket connect(int port) throws IOException {
    return patient(new Socket(LOOPBACK, port));
  }

  final <S extends Socket> S patient(S socket) throws IOException {
    socket.setSoTimeout(PATIENCE_SECONDS * 1000);
    return closing(socket);
  }

  static void reset(Socket socket) throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  static void write(Socket socket, String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(UTF_8));
  }

  static String read(Socket socket, int bytes) throws IOException {
    return new String(socket.getInputStream().readNBytes(bytes), UTF_8);
  }

  static String readAll(Socket socket) throws IOException {
    return read(socket, Integer.MAX_VALUE);
  }

  static ByteString bytes(String text) {
    return ByteString.fromString(text);
  }

  static Source<ByteString, ?> text(String text) {
    return Source.single(bytes(text));
  }

  static Source<ByteString, ?> thenSilent(String text) {
    return text(text).concat(Source.never());
  }

  static ByteString noise(int size) {
    byte[] array = new byte[size];
    new Random(size).nextBytes(array);
    return ByteString.fromArrayUnsafe(array);
  }

  /** The bytes in chunks of all sizes, from none to far more than a buffer. */
  static Source<ByteString, ?> unevenly(ByteString all) {
    Random random = new Random(1);
    List<ByteString> chunks = new ArrayList<>();
    for (int at = 0; at < all.size(); ) {
      int size = random.nextInt(1 << random.nextInt(20));
      chunks.add(all.slice(at, at + size));
      at += size;
    }
    return Source.from(chunks);
  }
}
