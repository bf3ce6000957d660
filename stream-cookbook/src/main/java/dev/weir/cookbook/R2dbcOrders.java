package dev.weir.cookbook;

import dev.weir.Done;
import dev.weir.stream.Sink;
import dev.weir.stream.Source;
import java.util.concurrent.CompletionStage;
import org.springframework.r2dbc.core.DatabaseClient;

record R2dbcOrders(DatabaseClient database) {
  record Order(long id, String item) {}

  Source<Order, ?> all() {
    return Source.fromPublisher(
        database.sql("select id, item from orders order by id").mapProperties(Order.class).all());
  }

  Sink<Order, CompletionStage<Done>> insert() {
    return Sink.foreachAsync(
        4,
        order ->
            database
                .sql("insert into orders (id, item) values (:id, :item)")
                .bindProperties(order)
                .then()
                .toFuture());
  }
}
