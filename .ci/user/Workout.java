package example;

import dev.weir.ByteString;
import dev.weir.csv.Csv;
import dev.weir.net.Tcp;
import dev.weir.net.TlsSettings;
import dev.weir.stream.Flow;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.io.File;
import java.security.KeyStore;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Does what an image can break: copying classes, reflection on records, and TLS. */
public final class Workout {
  public record Sale(String item, int quantity) {}

  private Workout() {}

  /** Takes a key store for 127.0.0.1, and its password. */
  public static void main(String[] arguments) throws Exception {
    long hot = await(Source.range(1, 2_000_000).filter(n -> n % 2 == 0).runWith(Sink.count()));

    TlsSettings tls = tls(new File(arguments[0]), arguments[1].toCharArray());
    Tcp.ServerBinding echo =
        await(
            Tcp.bindWithTls("127.0.0.1", 0, tls)
                .to(Sink.foreach(connection -> connection.handleWith(Flow.of(ByteString.class))))
                .run());
    long rows =
        await(
            Source.items(new Sale("net", 1), new Sale("rod", 2))
                .via(Csv.formatRecords(Sale.class))
                .via(Tcp.outgoingConnectionWithTls("127.0.0.1", echo.localAddress().getPort(), tls))
                .via(Csv.parseRecords(Sale.class))
                .runWith(Sink.count()));
    await(echo.unbind());
    System.out.println(hot + " hot, " + rows + " rows over TLS");
  }

  private static TlsSettings tls(File file, char[] password) throws Exception {
    KeyStore store = KeyStore.getInstance(file, password);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(store, password);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return TlsSettings.create(context);
  }

  private static <T> T await(CompletionStage<T> result) {
    return result.toCompletableFuture().join();
  }
}
