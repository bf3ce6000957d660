package dev.weir.tests.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.ByteString;
import dev.weir.AbruptTerminationException;
import dev.weir.Pair;
import dev.weir.graph.ActorAttributes;
import dev.weir.io.Text;
import dev.weir.net.StreamTcpException;
import dev.weir.net.Tcp;
import dev.weir.net.Tcp.IncomingConnection;
import dev.weir.net.Tcp.ServerBinding;
import dev.weir.net.TcpIdleTimeoutException;
import dev.weir.net.TcpSettings;
import dev.weir.net.TlsSettings;
import dev.weir.restart.RestartFlow;
import dev.weir.restart.RestartSettings;
import dev.weir.stage.Materializer;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import dev.weir.testkit.StreamTestKit;
import dev.weir.testkit.TestSink;
import dev.weir.testkit.TestSource;
import dev.weir.tests.support.ChildJvm;
import dev.weir.tests.support.Signatures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens many connections to an echo server, all at once and both ends here, and uses each. */
public final class ManyConnections {
  private ManyConnections() {}

  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[0]);
    int port =
        NetTest.portOf(
            Tcp.bind(NetTest.HOST, 0)
                .to(Sink.foreach(connection -> connection.handleWith(NetTest.ECHO)))
                .run());
    var go = new CompletableFuture<ByteString>();
    List<CompletionStage<ByteString>> answers = new ArrayList<>();
    long before = usedHeap();
    for (int i = 0; i < count; i++) {
      var greeted = new CompletableFuture<ByteString>();
      answers.add(
          NetTest.text("!")
              .concat(Source.completionStage(go))
              .via(Tcp.outgoingConnection(NetTest.HOST, port))
              .wireTap(greeted::complete)
              .runFold(ByteString.emptyByteString(), ByteString::concat));
      NetTest.await(greeted);
    }
    System.out.println((usedHeap() - before) / count + " bytes for both ends of an idle connection");
    go.complete(NetTest.noise(4_096));
    ByteString expected = NetTest.bytes("!").concat(go.join());
    long answered = answers.stream().map(NetTest::await).filter(expected::equals).count();
    System.out.println(answers.size() + " open, " + answered + " answered");
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
