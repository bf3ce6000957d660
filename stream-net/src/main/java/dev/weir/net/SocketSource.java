package dev.weir.net;

import dev.weir.stage.Materializer;
import io.netty.channel.EventLoop;

/** Where one run of a connection's flow gets its socket from. */
interface SocketSource {
  EventLoop loop();

  /** Has {@code connection} started or aborted, now or later. Called on the event loop. */
  void open(Connection connection, Materializer materializer);

  /** Runs {@code wake}, which tells the stage of news. Called on the event loop. */
  default void wake(Runnable wake) {
    wake.run();
  }

  /** The stream has stopped, perhaps before {@link #open}. Called on the event loop. */
  void giveUp();
}
