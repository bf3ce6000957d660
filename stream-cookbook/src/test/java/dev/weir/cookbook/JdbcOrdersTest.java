package dev.weir.cookbook;

import static dev.weir.cookbook.Waiting.await;
import static dev.weir.cookbook.Waiting.eventually;
import static dev.weir.cookbook.Waiting.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.cookbook.JdbcOrders.Order;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class JdbcOrdersTest {
  @AutoClose private final Database database = new Database();
  private final JdbcOrders orders = new JdbcOrders(database.jdbc);

  JdbcOrdersTest() throws SQLException {}

  @Test
  void readsWhatItHasWritten() throws Exception {
    List<Order> all = LongStream.range(0, 1234).mapToObj(n -> new Order(n, "it's " + n)).toList();

    await(Source.from(all).runWith(orders.insert()));

    assertThat(await(orders.all().runWith(Sink.seq()))).isEqualTo(all);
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
  void aRowThatIsRefusedUndoesItsBatchAndFailsTheStream() throws Exception {
    var twice = Source.items(new Order(1, "net"), new Order(1, "net"));

    assertThat(failureOf(twice.runWith(orders.insert()))).isInstanceOf(SQLException.class);
    assertThat(database.connections()).isZero();
    assertThat(database.count("orders")).isZero();
  }

  @Test
  void aQueryThatFailsFailsTheStream() throws Exception {
    database.execute("drop table orders");

    assertThat(failureOf(orders.all().runWith(Sink.seq()))).isInstanceOf(SQLException.class);
    assertThat(database.connections()).isZero();
  }
}
