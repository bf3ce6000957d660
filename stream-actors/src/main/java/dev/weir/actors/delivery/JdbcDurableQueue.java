package dev.weir.actors.delivery;

import dev.weir.actors.internal.Check;
import dev.weir.function.Function;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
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
    return on(timeout -> DriverManager.getConnection(url, loginLimits(url, timeout)), codec);
  }

  /** In the database of {@code dataSource}, which must limit its own wait for a connection. */
  public static <A> DurableProducerQueue<A> create(DataSource dataSource, Codec<A> codec) {
    Check.notNull(dataSource, "dataSource");
    return on(timeout -> dataSource.getConnection(), codec);
  }

  /** Without these, PostgreSQL's driver waits for ever for a silent server. The URL's own win. */
  private static Properties loginLimits(String url, Duration timeout) {
    Properties limits = new Properties();
    if (url.startsWith("jdbc:postgresql:")) {
      // The driver takes whole seconds, and makes an int of milliseconds of them.
      long seconds = Math.min(timeout.minusNanos(1).toSeconds() + 1, Integer.MAX_VALUE / 1000);
      limits.setProperty("connectTimeout", Long.toString(seconds));
      limits.setProperty("socketTimeout", Long.toString(seconds));
    }
    return limits;
  }

  private static <A> DurableProducerQueue<A> on(
      Function<Duration, Connection> connect, Codec<A> codec) {
    Check.notNull(codec, "codec");
    return (producerId, timeout) -> {
      Requirements.producerId(producerId);
      Duration limit = Check.positive(timeout, "timeout");
      Database database = new Database(() -> connect.apply(limit), limit);
      return JdbcWriter.open(database, producerId, codec);
    };
  }
}
