package dev.weir.tests.net;

import dev.weir.ByteString;
import dev.weir.net.Tcp;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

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
    System.out.println(
        (usedHeap() - before) / count + " bytes for both ends of an idle connection");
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
