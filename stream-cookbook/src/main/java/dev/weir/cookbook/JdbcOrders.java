package dev.weir.cookbook;

import dev.weir.Done;
import dev.weir.stream.Flow;
import dev.weir.stream.Keep;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import javax.sql.DataSource;

record JdbcOrders(DataSource database) {
  record Order(long id, String item) {}

  Source<Order, ?> all() {
    return Source.emitting(
        out -> {
          try (var connection = database.getConnection();
              var query = connection.prepareStatement("select id, item from orders order by id")) {
            connection.setAutoCommit(false); // Or PostgreSQL's driver reads all rows at once.
            query.setFetchSize(500);
            try (var rows = query.executeQuery()) {
              while (rows.next()) {
                out.emit(new Order(rows.getLong("id"), rows.getString("item")));
              }
            }
          }
        });
  }

  Sink<Order, CompletionStage<Done>> insert() {
    return Flow.of(Order.class)
        .groupedWithin(500, Duration.ofSeconds(1))
        .toMat(Sink.foreachBlocking(1, this::insertBatch), Keep.right());
  }

  private void insertBatch(List<Order> batch) throws SQLException {
    try (var connection = database.getConnection();
        var insert = connection.prepareStatement("insert into orders (id, item) values (?, ?)")) {
      connection.setAutoCommit(false);
      try {
        for (Order order : batch) {
          insert.setLong(1, order.id());
          insert.setString(2, order.item());
          insert.addBatch();
        }
        insert.executeBatch();
        connection.commit();
      } catch (SQLException failure) {
        connection.rollback();
        throw failure;
      }
    }
  }
}
