package dev.weir.remote.internal;

import dev.weir.actors.internal.Check;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Addresses as users write them. */
public final class Addresses {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([\\w:.%]+)]|([\\w.-]+)):([0-9]{1,5})");

  private Addresses() {}

  /** Looks nothing up. */
  public static InetSocketAddress parse(String hostAndPort) {
    Matcher parts = FORM.matcher(Check.notNull(hostAndPort, "hostAndPort").strip());
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
      throw new IllegalArgumentException(
          "An address must look like 127.0.0.1:7800 or [::1]:7800, but is '" + hostAndPort + "'");
    }
    String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
    return InetSocketAddress.createUnresolved(host, Integer.parseInt(parts.group(3)));
  }

  public static String format(String host, int port) {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
