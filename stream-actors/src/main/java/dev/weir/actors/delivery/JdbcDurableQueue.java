package dev.weir.actors.delivery;

import dev.weir.actors.internal.Check;
import dev.weir.function.Creator;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * Durable queues in SQLite or PostgreSQL, whose driver the application brings. Any number of
 * producers may share one; each holds a connection while it runs. The tables are created on first
 * use.
 */
public final class JdbcDurableQueue {
  private JdbcDurableQueue() {}

  /** In an SQLite file, which is created if its directory exists. */
  public static <A> DurableProducerQueue<A> sqlite(Path file, Codec<A> codec) {
    // As a URI, so that no character of the name is taken for a parameter.
    return create("jdbc:sqlite:" + Check.notNull(file, "file").toUri().toASCIIString(), codec);
  }

  /**
   * In the database at a JDBC URL.
   *
   * @throws IllegalArgumentException if no driver takes the URL
   */
  public static <A> DurableProducerQueue<A> create(String url, Codec<A> codec) {
    try {
      DriverManager.getDriver(Check.notNull(url, "url"));
    } catch (SQLException none) { // The URL may hold a password, so it is not shown.
      throw new IllegalArgumentException(
          "No JDBC driver takes this url: jdbc:sqlite: needs org.xerial:sqlite-jdbc, and"
              + " jdbc:postgresql: needs org.postgresql:postgresql",
          none);
    }
    return on(() -> DriverManager.getConnection(url), codec);
  }

  public static <A> DurableProducerQueue<A> create(DataSource dataSource, Codec<A> codec) {
    return on(Check.notNull(dataSource, "dataSource")::getConnection, codec);
  }

  private static <A> DurableProducerQueue<A> on(Creator<Connection> connect, Codec<A> codec) {
    Check.notNull(codec, "codec");
    return (producerId, timeout) -> {
      Requirements.producerId(producerId);
      Database database = new Database(connect, Check.positive(timeout, "timeout"));
      return JdbcWriter.open(database, producerId, codec);
    };
  }
}
