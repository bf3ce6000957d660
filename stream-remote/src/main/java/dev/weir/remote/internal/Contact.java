package dev.weir.remote.internal;

import dev.weir.remote.Member;
import dev.weir.remote.Undelivered.Cause;
import dev.weir.runtime.ActorRef;
import dev.weir.runtime.Cancellable;
import dev.weir.runtime.PoisonPill;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One unbroken period of contact with another node: an epoch.
 *
 * <p>Each side numbers its own, and says hello until it hears its number back. Every frame carries
 * both numbers, so nothing of an earlier contact is taken for part of this one. A hello with a
 * higher number shows that the other side has given up, even if this one noticed nothing.
 *
 * <p>Any thread may call the public methods; only the endpoint's turn the others.
 */
public final class Contact {
  private static final Duration HELLO_INTERVAL = Duration.ofMillis(250);

  final SendQueue queue;
  final Watches watches;
  private final Endpoint endpoint;
  private final long node;
  private final int ours;

  private volatile Member member;
  private volatile boolean up;
  private int theirs;
  private int nextSequence;
  private long handled;
  private long credited;
  private @Nullable Cancellable timer;

  Contact(Endpoint endpoint, long node, int epoch) {
    this.endpoint = endpoint;
    this.node = node;
    this.ours = epoch;
    this.member = new Member("unknown", Long.toHexString(node), node);
    this.queue = new SendQueue(endpoint, node, epoch);
    this.watches = new Watches(endpoint, queue);
  }

  /** The other node. Its name and address are known once the contact is up. */
  public Member member() {
    return member;
  }

  /** Whether the two have greeted each other, and the contact has not ended. */
  public boolean isUp() {
    return up;
  }

  /**
   * Copies the bytes, and sends them to the service of this name on the other node. They arrive, in
   * order, unless the contact ends. A full queue takes them too, so the service must bound them.
   */
  public void send(String service, byte[] bytes, int offset, int length) {
    Encoder record = Envelope.record(endpoint, Envelope.SERVICE, length + service.length() + 5);
    record.writeString(service);
    record.writeRaw(bytes, offset, length);
    queue.offer(record, null);
  }

  /** Says hello until the contact is up, and gives up after the failure timeout. */
  void greet(long waitedNanos) {
    if (up || endpoint.contact(node) != this) {
      return;
    }
    if (waitedNanos > endpoint.limits().failureTimeout().toNanos()) {
      endpoint.renew(this);
      return;
    }
    sayHello();
    timer = endpoint.schedule(HELLO_INTERVAL, () -> greet(waitedNanos + HELLO_INTERVAL.toNanos()));
  }

  private void sayHello() {
    Encoder frame = Envelope.frame(endpoint, Envelope.HELLO, ours, theirs, 64);
    frame.writeBoolean(up);
    frame.writeString(endpoint.self().name());
    frame.writeString(endpoint.self().address());
    queue.sendHello(frame);
  }

  void sayGoodbye() {
    queue.offerLast(Envelope.record(endpoint, Envelope.LEAVE, 1));
  }

  void onFrame(Decoder frame) {
    int size = frame.remaining();
    int version = frame.readByte();
    if (version != Envelope.VERSION) {
      throw new Malformed(
          "its envelope has version " + version + ", and this node knows only " + Envelope.VERSION);
    }
    int kind = frame.readByte();
    int sender = frame.readInt();
    int receiver = frame.readInt();
    boolean current = sender == theirs && receiver == ours && theirs != 0;
    switch (kind) {
      case Envelope.HELLO -> {
        boolean established = frame.readBoolean();
        Member who = new Member(Log.tame(frame.readString()), Log.tame(frame.readString()), node);
        onHello(sender, receiver, established, who);
      }
      case Envelope.CREDIT -> {
        if (current) {
          queue.onCredit(frame.readLong());
        }
      }
      case Envelope.DATA -> {
        if (current) {
          onData(frame, size);
        }
      }
      default -> throw new Malformed("a frame is of an unknown kind");
    }
  }

  private void onHello(int sender, int receiver, boolean established, Member who) {
    if (sender <= 0 || sender < theirs) {
      return;
    }
    if (up && sender > theirs) {
      Contact next = endpoint.renew(this);
      if (next != null) {
        next.onHello(sender, receiver, established, who);
      }
      return;
    }
    theirs = sender;
    if (!up) {
      member = who;
    }
    if (!up && receiver == ours) {
      establish();
    } else if (!established) {
      sayHello();
    }
  }

  private void establish() {
    up = true;
    cancelTimer();
    sayHello();
    queue.open(theirs);
    endpoint.onUp(this);
  }

  private void onData(Decoder frame, int size) {
    int sequence = frame.readInt();
    if (!up) {
      establish(); // It knows our number, so only its hello is missing.
    }
    if (sequence - nextSequence < 0) {
      return;
    }
    if (sequence != nextSequence++) {
      endpoint.log.warnOnce("Messages from " + member + " were lost, so contact begins anew");
      endpoint.renew(this);
      return;
    }
    giveCredit(size);
    while (up && frame.hasMore()) {
      Decoder record = frame.slice(frame.readInt());
      try {
        onRecord(record);
      } catch (RuntimeException failure) {
        endpoint.dropped(member, failure);
      }
    }
  }

  private void giveCredit(int size) {
    handled += size;
    if (handled - credited >= SendQueue.WINDOW / 4) {
      credited = handled;
      Encoder frame = Envelope.frame(endpoint, Envelope.CREDIT, ours, theirs, 18);
      frame.writeLong(handled);
      queue.sendCredit(frame);
    }
  }

  private void onRecord(Decoder record) {
    switch (record.readByte()) {
      case Envelope.TELL -> onTell(record);
      case Envelope.WATCH -> watches.onWatch(record.readLong());
      case Envelope.UNWATCH -> watches.onUnwatch(record.readLong());
      case Envelope.TERMINATED -> watches.onTerminated(record.readLong());
      case Envelope.SERVICE -> endpoint.service(record.readString()).onReceive(this, record);
      // The next contact's hello tells the other node that all it sent has arrived.
      case Envelope.LEAVE -> endpoint.renew(this);
      default -> throw new Malformed("a record is of an unknown type");
    }
  }

  private void onTell(Decoder record) {
    ActorRef<?> recipient = endpoint.refs().find(record.readLong());
    ActorRef<?> sender = record.readBoolean() ? record.readRef() : null;
    Object message = record.readMessage(Object.class);
    if (recipient != null) {
      recipient.unsafeUpcast().tell(message, sender);
    } else if (message != PoisonPill.INSTANCE) {
      endpoint.deadLetters.noRecipient(
          new Letter(message, sender, endpoint.system().deadLetters()));
    }
  }

  void end() {
    boolean wasUp = up;
    up = false;
    cancelTimer();
    for (Letter letter : queue.close()) {
      endpoint.deadLetters.notSent(letter, Cause.NODE_LEFT, "contact with its node has ended");
    }
    if (wasUp) {
      endpoint.onDown(this);
    }
    watches.end();
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel();
    }
  }
}
