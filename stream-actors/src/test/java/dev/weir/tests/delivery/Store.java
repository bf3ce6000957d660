package dev.weir.tests.delivery;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.actors.delivery.Codec;
import dev.weir.actors.delivery.DurableProducerQueue;
import dev.weir.actors.delivery.JdbcDurableQueue;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** The databases under test. PostgreSQL is skipped unless WEIR_POSTGRES_URL names one. */
enum Store {
  SQLITE,
  POSTGRESQL;

  /** An empty database, or an empty schema in one. Closing removes it. */
  record Place(String url, String schema) implements AutoCloseable {
    void execute(String sql) throws SQLException {
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }

    long number(String query) throws SQLException {
      try (Connection connection = DriverManager.getConnection(url);
          Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery(query)) {
        rows.next();
        return rows.getLong(1);
      }
    }

    DurableProducerQueue<String> queue() {
      return JdbcDurableQueue.create(url, Codec.utf8());
    }

    @Override
    public void close() throws SQLException {
      if (schema != null) {
        execute("DROP SCHEMA " + schema + " CASCADE");
      }
    }
  }

  Place create(Path directory) throws SQLException {
    if (this == SQLITE) {
      return new Place("jdbc:sqlite:" + directory.resolve("queue.db"), null);
    }
    String url = System.getenv("WEIR_POSTGRES_URL");
    assumeTrue(url != null, "WEIR_POSTGRES_URL is not set");
    String schema = "weir_test_" + UUID.randomUUID().toString().replace("-", "");
    Place place =
        new Place(url + (url.contains("?") ? "&" : "?") + "currentSchema=" + schema, schema);
    place.execute("CREATE SCHEMA " + schema);
    return place;
  }
}
