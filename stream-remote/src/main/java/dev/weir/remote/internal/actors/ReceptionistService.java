package dev.weir.remote.internal.actors;

import dev.weir.actors.internal.Peer;
import dev.weir.actors.internal.ServiceNews;
import dev.weir.actors.internal.ServiceNews.Entry;
import dev.weir.actors.internal.ServiceNews.Name;
import dev.weir.remote.internal.Contact;
import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Encoder;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.Service;
import dev.weir.runtime.ActorRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Carries news between this node's receptionist and those of the others. */
public final class ReceptionistService implements Service {
  private static final String NAME = "receptionist";

  private final Endpoint endpoint;
  private final ActorRef<Object> receptionist;
  private final Map<Contact, Peer> peers = new HashMap<>();

  private ReceptionistService(Endpoint endpoint) {
    this.endpoint = endpoint;
    this.receptionist = endpoint.system().receptionist().unsafeUpcast();
  }

  public static void install(Endpoint endpoint) {
    ReceptionistService service = new ReceptionistService(endpoint);
    endpoint.addService(NAME, service);
    service.receptionist.tell(new Peer.Joined(endpoint.id()));
  }

  @Override
  public void onUp(Contact contact) {
    Peer peer = news -> send(news, contact);
    peers.put(contact, peer);
    receptionist.tell(new Peer.Up(peer));
  }

  @Override
  public void onDown(Contact contact) {
    receptionist.tell(new Peer.Down(Objects.requireNonNull(peers.remove(contact))));
  }

  @Override
  public void onReceive(Contact contact, Decoder in) {
    ServiceNews news =
        in.readBoolean() ? new ServiceNews.Changes(read(in), read(in)) : new ServiceNews.Applied();
    receptionist.tell(new Peer.Received(Objects.requireNonNull(peers.get(contact)), news));
  }

  /** Runs in the receptionist. */
  private void send(ServiceNews news, Contact contact) {
    Encoder out = new Encoder(endpoint, 256);
    out.writeBoolean(news instanceof ServiceNews.Changes);
    if (news instanceof ServiceNews.Changes changes) {
      write(changes.added(), out);
      write(changes.removed(), out);
    }
    contact.send(NAME, out.array(), 0, out.size());
  }

  private static void write(List<Entry> entries, Encoder out) {
    out.writeInt(entries.size());
    for (Entry entry : entries) {
      out.writeString(entry.name().type());
      out.writeString(entry.name().id());
      out.writeRef(entry.service());
    }
  }

  /** The list grows with what is read, so a false count allocates nothing. */
  private static List<Entry> read(Decoder in) {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.add(new Entry(new Name(in.readString(), in.readString()), in.readRef()));
    }
    return entries;
  }
}
