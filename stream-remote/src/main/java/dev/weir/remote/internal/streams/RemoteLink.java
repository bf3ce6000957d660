package dev.weir.remote.internal.streams;

import dev.weir.remote.internal.Contact;
import dev.weir.remote.internal.Decoder;
import dev.weir.remote.internal.Encoder;
import dev.weir.remote.internal.Endpoint;
import dev.weir.remote.internal.Malformed;

/**
 * The link to an end on another node, for as long as their contact lasts. The node that runs a ref
 * gives the stream a positive number, and the other knows it by the negative of that. A record
 * carries the number that its receiver uses.
 *
 * <pre>
 * record  = stream:long type:byte (open | refused | credit | batch | end | stop)
 * open    = offer:long
 * refused = reason:byte
 * credit  = elements:long bytes:long
 * batch   = first:long count:int length:int message*
 * end     = sent:long failure
 * stop    = emitted:long failure
 * </pre>
 */
final class RemoteLink implements Link {
  static final int OPEN = 1;
  private static final int REFUSED = 2;
  private static final int CREDIT = 3;
  private static final int BATCH = 4;
  private static final int END = 5;
  private static final int STOP = 6;

  private final Endpoint endpoint;
  private final Contact contact;
  private final long stream;

  RemoteLink(Endpoint endpoint, Contact contact, long stream) {
    this.endpoint = endpoint;
    this.contact = contact;
    this.stream = stream;
  }

  @Override
  public String peer() {
    return "node " + contact.member();
  }

  @Override
  public boolean countsBytes() {
    return true;
  }

  @Override
  public Elements.Builder newBuilder() {
    return new EncodedElements.Builder(endpoint);
  }

  void open(long offer) {
    Encoder out = record(OPEN, 0);
    out.writeLong(offer);
    transmit(out);
  }

  void refuse(Refusal refusal) {
    Encoder out = record(REFUSED, 0);
    out.writeByte(refusal.code);
    transmit(out);
  }

  @Override
  public void send(Signal signal) {
    Encoder out;
    if (signal instanceof Signal.Batch batch && batch.elements() instanceof EncodedElements all) {
      out = record(BATCH, all.bytes.length);
      out.writeLong(batch.first());
      out.writeInt(all.remaining());
      out.writeBytes(all.bytes);
    } else if (signal instanceof Signal.Credit credit) {
      out = record(CREDIT, 0);
      out.writeLong(credit.elements());
      out.writeLong(credit.bytes());
    } else if (signal instanceof Signal.End end) {
      out = record(END, 0);
      out.writeLong(end.sent());
      FailureFormat.write(end.failure(), out);
    } else {
      Signal.Stop stop = (Signal.Stop) signal;
      out = record(STOP, 0);
      out.writeLong(stop.emitted());
      FailureFormat.write(stop.failure(), out);
    }
    transmit(out);
  }

  private Encoder record(int type, int extraBytes) {
    Encoder out = new Encoder(endpoint, 32 + extraBytes);
    out.writeLong(-stream);
    out.writeByte(type);
    return out;
  }

  private void transmit(Encoder record) {
    contact.send(StreamService.NAME, record.array(), 0, record.size());
  }

  /** Reads what follows the type, of any record but an open. */
  Signal read(int type, Decoder in) {
    return switch (type) {
      case REFUSED -> new Signal.Lost(Refusal.of(in.readByte()).toException(peer()));
      case CREDIT -> new Signal.Credit(in.readLong(), in.readLong());
      case BATCH -> readBatch(in);
      case END -> new Signal.End(in.readLong(), FailureFormat.read(in, peer()));
      case STOP -> new Signal.Stop(in.readLong(), FailureFormat.read(in, peer()));
      default -> throw new Malformed("a record of a stream ref is of an unknown type");
    };
  }

  private Signal readBatch(Decoder in) {
    long first = in.readLong();
    int count = in.readInt();
    if (count < 1) {
      throw new Malformed("a batch is empty");
    }
    // A copy, or one element that waits would keep its whole frame in memory.
    return new Signal.Batch(first, new EncodedElements(endpoint, in.readBytes(), count));
  }
}
