package dev.weir.bench.io;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.serialization.JSerializer;
import org.jspecify.annotations.Nullable;

/** A Pekko cluster of two nodes in this JVM, on loopback, with Artery over TCP. */
final class PekkoNodes implements AutoCloseable {
  private static final String SETTINGS =
      """
      pekko.loglevel = ERROR
      pekko.stdout-loglevel = ERROR
      pekko.log-dead-letters = off
      pekko.actor.provider = cluster
      pekko.actor.serializers.payload = "%s"
      pekko.actor.serialization-bindings { "%s" = payload }
      pekko.remote.artery.transport = tcp
      pekko.remote.artery.canonical.hostname = "127.0.0.1"
      pekko.remote.artery.canonical.port = 0
      pekko.cluster.jmx.enabled = off
      """
          .formatted(PayloadSerializer.class.getName(), Payload.class.getName());

  final ActorSystem first;
  final ActorSystem second;

  PekkoNodes(String moreSettings) throws InterruptedException, TimeoutException {
    Config config =
        ConfigFactory.parseString(SETTINGS + moreSettings).withFallback(ConfigFactory.load());
    first = ActorSystem.create("bench", config);
    second = ActorSystem.create("bench", config);
    CountDownLatch up = new CountDownLatch(2);
    for (ActorSystem system : new ActorSystem[] {first, second}) {
      Cluster.get(system).join(Cluster.get(first).selfAddress());
      Cluster.get(system).registerOnMemberUp(up::countDown);
    }
    if (!up.await(60, TimeUnit.SECONDS)) {
      throw new TimeoutException("Pekko's nodes did not form a cluster");
    }
  }

  @Override
  public void close() {
    second.terminate();
    second.getWhenTerminated().toCompletableFuture().join();
    first.terminate();
    first.getWhenTerminated().toCompletableFuture().join();
  }

  /** Pekko makes it by its name. */
  public static final class PayloadSerializer extends JSerializer {
    @Override
    public int identifier() {
      return 7001;
    }

    @Override
    public boolean includeManifest() {
      return false;
    }

    @Override
    public byte[] toBinary(Object message) {
      return ((Payload) message).toBytes();
    }

    @Override
    public Object fromBinaryJava(byte[] bytes, @Nullable Class<?> manifest) {
      return Payload.readFrom(ByteBuffer.wrap(bytes));
    }
  }
}
