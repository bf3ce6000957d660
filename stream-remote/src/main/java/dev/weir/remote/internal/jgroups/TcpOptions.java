package dev.weir.remote.internal.jgroups;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jgroups.protocols.Discovery;
import org.jspecify.annotations.Nullable;

/** The settings that concern the transport. Its addresses have not been looked up. */
public record TcpOptions(
    String cluster,
    InetSocketAddress address,
    List<InetSocketAddress> seeds,
    @Nullable Supplier<? extends Discovery> discovery,
    @Nullable SSLContext tls,
    boolean insecure,
    Duration failureTimeout) {}
