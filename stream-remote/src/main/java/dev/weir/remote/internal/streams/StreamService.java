package dev.weir.remote.internal.streams;

import dev.weir.remote.MessageReader;
import dev.weir.remote.MessageWriter;
import dev.weir.remote.RemoteStreamRefActorTerminatedException;
import dev.weir.remote.internal.Codec;
import dev.weir.remote.internal.Contact;
import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.Malformed;
import dev.weir.remote.internal.Service;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A node's part in stream refs: it writes and reads refs, joins the ends that they name, and hands
 * each record to its end. Apart from the codecs it runs in the endpoint's turn.
 */
public final class StreamService implements Service {
  static final String NAME = "streams";

  private static final Duration GREETING_POLL = Duration.ofMillis(50);

  /** An end on this node that has not had its last signal. */
  private record Stream(RemoteLink link, Consumer<Signal> end) {}

  /** An offer on another node. The name is for messages, also when that node has gone. */
  private record RemoteOffer(StreamService here, long node, String name, long number)
      implements Origin {
    @Override
    public void connect(Consumer<Signal> target) {
      here.endpoint.execute(() -> here.open(this, target, Duration.ZERO));
    }
  }

  private final Endpoint endpoint;
  private final OfferTable offers = new OfferTable();
  private final Map<Contact, Map<Long, Stream>> streams = new HashMap<>();
  private long lastStream;

  private StreamService(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  /** Adds the service and the codecs for refs to a node that is about to start. */
  public static void install(Endpoint endpoint) {
    StreamService service = new StreamService(endpoint);
    endpoint.addService(NAME, service);
    endpoint
        .codecs()
        .add(
            new Codec<>(
                "weir.source-ref",
                SourceHandle.class,
                (ref, out) -> service.write(ref.origin, out),
                in -> new SourceHandle<>(service.read(in))));
    endpoint
        .codecs()
        .add(
            new Codec<>(
                "weir.sink-ref",
                SinkHandle.class,
                (ref, out) -> service.write(ref.origin, out),
                in -> new SinkHandle<>(service.read(in))));
  }

  private void write(Origin origin, MessageWriter out) {
    RemoteOffer address =
        origin instanceof Offer own
            ? new RemoteOffer(this, endpoint.id(), endpoint.self().toString(), offers.numberOf(own))
            : (RemoteOffer) origin;
    out.writeLong(address.node());
    out.writeString(address.name());
    out.writeLong(address.number());
  }

  private Origin read(MessageReader in) {
    RemoteOffer address = new RemoteOffer(this, in.readLong(), in.readString(), in.readLong());
    return address.node() == endpoint.id() ? offers.find(address.number()) : address;
  }

  private void open(RemoteOffer offer, Consumer<Signal> target, Duration waited) {
    Contact contact = endpoint.contact(offer.node());
    if (contact != null && contact.isUp()) {
      RemoteLink link = new RemoteLink(endpoint, contact, ++lastStream);
      link.open(offer.number());
      add(contact, lastStream, new Stream(link, target));
    } else if (contact != null && waited.compareTo(endpoint.limits().failureTimeout()) < 0) {
      // A ref that a third node has passed on can arrive before the greeting of its own.
      Runnable again = () -> open(offer, target, waited.plus(GREETING_POLL));
      endpoint.system().scheduler().scheduleOnce(GREETING_POLL, again, endpoint::execute);
    } else {
      target.accept(
          lost("The stream ref is from node " + offer.name() + ", which is out of reach"));
    }
  }

  private void add(Contact contact, long number, Stream stream) {
    streamsOf(contact).put(number, stream);
    stream.end().accept(new Signal.Opened(stream.link()));
  }

  private Map<Long, Stream> streamsOf(Contact contact) {
    return Objects.requireNonNull(streams.get(contact));
  }

  @Override
  public void onUp(Contact contact) {
    streams.put(contact, new LinkedHashMap<>());
  }

  @Override
  public void onReceive(Contact contact, Decoder record) {
    long number = record.readLong();
    int type = record.readByte();
    Map<Long, Stream> open = streamsOf(contact);
    Stream stream = open.get(number);
    if (type == RemoteLink.OPEN && number < 0 && stream == null) {
      onOpen(contact, number, offers.find(record.readLong()));
      return;
    }
    if (stream == null) {
      return; // A run that was refused has sent this before it heard so.
    }
    Signal signal;
    try {
      signal = stream.link().read(type, record);
    } catch (Malformed malformed) {
      signal = new Signal.Lost(malformed);
    }
    if (!(signal instanceof Signal.Batch || signal instanceof Signal.Credit)) {
      open.remove(number);
    }
    stream.end().accept(signal);
  }

  private void onOpen(Contact contact, long number, Offer offer) {
    RemoteLink link = new RemoteLink(endpoint, contact, number);
    Offer.State found = offer.claim();
    Consumer<Signal> end = found.end();
    if (end == null) {
      link.refuse(found.refusal());
    } else {
      add(contact, number, new Stream(link, end));
    }
  }

  @Override
  public void onDown(Contact contact) {
    for (Stream stream : Objects.requireNonNull(streams.remove(contact)).values()) {
      stream.end().accept(lost("Contact with " + stream.link().peer() + " was lost in mid-stream"));
    }
  }

  private static Signal lost(String message) {
    return new Signal.Lost(new RemoteStreamRefActorTerminatedException(message));
  }
}
