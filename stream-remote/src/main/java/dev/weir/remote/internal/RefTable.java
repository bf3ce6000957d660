package dev.weir.remote.internal;

import dev.weir.runtime.ActorRef;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The local refs that have been handed out, each until its actor stops. Other nodes can reach no
 * others. Any thread may call.
 */
public final class RefTable {
  private final Endpoint endpoint;
  private final Map<Long, ActorRef<?>> exported = new ConcurrentHashMap<>();

  RefTable(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  public RefAddress export(ActorRef<?> ref) {
    RefAddress address = RemoteRef.addressOf(ref, endpoint.id());
    Long id = address.id();
    if (!(ref instanceof RemoteRef)
        && exported.get(id) == null
        && exported.putIfAbsent(id, ref) == null) {
      RemoteRef.forgetWhenObsolete(ref, () -> exported.remove(id));
    }
    return address;
  }

  public <T> ActorRef<T> resolve(RefAddress address) {
    ActorRef<T> proxy = new RemoteRef<>(endpoint, address);
    ActorRef<?> own = address.node() == endpoint.id() ? exported.get(address.id()) : null;
    return own != null && own.equals(proxy) ? own.unsafeUpcast() : proxy;
  }

  @Nullable ActorRef<?> find(long id) {
    return exported.get(id);
  }
}
