package dev.weir.monitor.internal.page;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The names that the page answers to. Without this check, any web site could point its own name at
 * this machine and have a visitor's browser read the page. The port is no part of that, and a
 * tunnel changes it, so any port will do.
 */
final class KnownHosts {
  private static final String HOST = "[\\w.-]+|\\[[0-9a-fA-F.]*:[0-9a-fA-F:.]+]";
  private static final Pattern HEADER = Pattern.compile("(" + HOST + ")(?::\\d{0,5})?");

  private final Set<String> known = new HashSet<>();

  KnownHosts(InetSocketAddress address, String[] hostNames) {
    for (String name : List.of("localhost", "127.0.0.1", "[::1]", address.getHostString())) {
      known.add(canonical(name));
    }
    for (String name : hostNames) {
      if (!Objects.requireNonNull(name, "hostNames must not hold null").matches(HOST)) {
        throw new IllegalArgumentException(
            "A host name has no scheme, port or wildcard, but got '" + name + "'");
      }
      known.add(canonical(name));
    }
  }

  /** Whether a request that came in on {@code local} may have this {@code Host} header. */
  boolean allow(String header, InetAddress local) {
    Matcher parts = HEADER.matcher(header);
    if (!parts.matches()) {
      return false;
    }
    String host = canonical(parts.group(1));
    return known.contains(host) || host.equals(withoutScope(local));
  }

  /** An IPv6 address has many spellings. One in brackets is parsed, and never looked up. */
  private static String canonical(String host) {
    try {
      return host.startsWith("[")
          ? withoutScope(InetAddress.getByName(host))
          : host.toLowerCase(Locale.ROOT);
    } catch (UnknownHostException malformed) {
      return host;
    }
  }

  private static String withoutScope(InetAddress address) {
    return address.getHostAddress().replaceFirst("%.*", "");
  }
}
