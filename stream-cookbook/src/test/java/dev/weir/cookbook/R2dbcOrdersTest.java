package dev.weir.cookbook;

import static dev.weir.cookbook.Waiting.await;
import static dev.weir.cookbook.Waiting.eventually;
import static dev.weir.cookbook.Waiting.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.cookbook.R2dbcOrders.Order;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import io.r2dbc.spi.ConnectionFactories;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.r2dbc.core.DatabaseClient;

class R2dbcOrdersTest {
  @AutoClose private final Database database = new Database();
  private final R2dbcOrders orders =
      new R2dbcOrders(
          DatabaseClient.create(ConnectionFactories.get("r2dbc:h2:mem://test@/" + database.name)));

  R2dbcOrdersTest() throws SQLException {}

  @Test
  void readsWhatItHasWrittenInEachRun() throws Exception {
    List<Order> all = LongStream.range(0, 300).mapToObj(n -> new Order(n, "it's " + n)).toList();

    await(Source.from(all).runWith(orders.insert()));

    Source<Order, ?> stored = orders.all();
    assertThat(await(stored.runWith(Sink.seq()))).isEqualTo(all);
    assertThat(await(stored.runWith(Sink.seq()))).isEqualTo(all);
    eventually(() -> database.connections() == 0);
  }

  @Test
  void aReaderHoldsItsConnectionUntilItCancels() throws Exception {
    database.fill(5000);
    var reader = orders.all().runWith(Sink.queue());

    assertThat(await(reader.pull())).contains(new Order(1, "item"));
    assertThat(database.connections()).isOne();
    reader.cancel();
    eventually(() -> database.connections() == 0);
  }

  @Test
  void aRowThatIsRefusedFailsTheStreamAndLeavesTheEarlierOnes() throws Exception {
    var twice = Source.items(new Order(1, "net"), new Order(1, "net"));

    assertThat(failureOf(twice.runWith(orders.insert()))).isInstanceOf(DuplicateKeyException.class);
    assertThat(database.count("orders")).isOne();
  }
}
