package dev.weir.actors.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.actors.delivery.WorkPullingProducerController.GetWorkerStats;
import dev.weir.actors.delivery.WorkPullingProducerController.WorkerStats;
import dev.weir.actors.internal.Format;
import dev.weir.actors.internal.Format.In;
import dev.weir.actors.internal.Format.Out;
import dev.weir.runtime.Watchers;
import java.time.Duration;
import java.util.List;

/** How the controllers' messages travel between nodes. */
final class WireFormats {
  private WireFormats() {}

  /** Called by {@link dev.weir.actors.internal.Formats}, by its name. */
  static List<Format<?>> all() {
    return List.of(
        format("offer", Wire.Offer.class, WireFormats::writeOffer, WireFormats::readOffer),
        format(
            "message",
            Wire.Sequenced.class,
            WireFormats::writeSequenced,
            WireFormats::readSequenced),
        format("request", Wire.Request.class, WireFormats::writeRequest, WireFormats::readRequest),
        format(
            "close",
            Wire.Close.class,
            (close, out) -> writeId(close.session(), out),
            in -> new Wire.Close<>(readId(in))),
        format(
            "refused",
            Wire.Refused.class,
            (refused, out) -> {
              writeId(refused.session(), out);
              out.writeLong(refused.seqNr());
              out.writeString(refused.reason());
            },
            in -> new Wire.Refused<>(readId(in), in.readLong(), in.readString())),
        format(
            "register-consumer",
            ProducerController.RegisterConsumer.class,
            (register, out) -> out.writeRef(register.consumerController()),
            in -> new ProducerController.RegisterConsumer<>(in.readRef())),
        format(
            "register-to-producer",
            ConsumerController.RegisterToProducerController.class,
            (register, out) -> out.writeRef(register.producerController()),
            in -> new ConsumerController.RegisterToProducerController<>(in.readRef())),
        format(
            "deliver-then-stop",
            ConsumerController.DeliverThenStop.class,
            (stop, out) -> {},
            in -> new ConsumerController.DeliverThenStop<>()),
        format(
            "get-worker-stats",
            GetWorkerStats.class,
            (get, out) -> out.writeRef(get.replyTo()),
            in -> new GetWorkerStats<>(in.readRef())),
        format(
            "worker-stats",
            WorkerStats.class,
            (stats, out) -> out.writeInt(stats.numberOfWorkers()),
            in -> new WorkerStats(in.readInt())),
        start("start-consumer", ConsumerController.Start.class, "consumer"),
        start("start-producer", ProducerController.Start.class, "producer"),
        start("start-work", WorkPullingProducerController.Start.class, "producer"));
  }

  private static <M> Format<M> format(
      String name, Class<M> type, Format.Encoder<M> encoder, Format.Decoder<?> decoder) {
    return new Format<>("weir.delivery." + name, type, encoder, decoder);
  }

  /** Refuses with the true reason, where "no codec" would invite the user to write one. */
  private static <M> Format<M> start(String name, Class<M> type, String role) {
    String reason = "A " + role + " must be local to its controller, which is on another node";
    return format(
        name,
        type,
        (start, out) -> {
          throw new IllegalArgumentException(reason);
        },
        in -> {
          throw new IllegalArgumentException(reason);
        });
  }

  private static void writeId(Wire.SessionId id, Out out) {
    out.writeRef(id.producer());
    out.writeLong(id.number());
  }

  private static Wire.SessionId readId(In in) {
    return new Wire.SessionId(in.readRef(), in.readLong());
  }

  private static void writeOffer(Wire.Offer<?> offer, Out out) {
    Wire.Session session = offer.session();
    writeId(session.id(), out);
    out.writeLong(session.run());
    out.writeString(session.producerId());
    out.writeBoolean(session.durable());
    out.writeBoolean(session.strict());
    out.writeLong(offer.first());
    out.writeLong(offer.last());
  }

  private static Wire.Offer<?> readOffer(In in) {
    Wire.Session session =
        new Wire.Session(
            readId(in),
            in.readLong(),
            in.readString(),
            in.readBoolean(),
            in.readBoolean(),
            new Watchers());
    return new Wire.Offer<>(session, in.readLong(), in.readLong());
  }

  private static void writeSequenced(Wire.Sequenced<?> sequenced, Out out) {
    writeId(sequenced.session(), out);
    out.writeLong(sequenced.position());
    out.writeLong(sequenced.parcel().seqNr());
    out.writeBoolean(sequenced.kept());
    out.writeBoolean(sequenced.awaited());
    out.writeMessage(sequenced.parcel().message());
  }

  /** A message that cannot be read gives a refusal: to drop it would have it sent for ever. */
  private static Object readSequenced(In in) {
    Wire.SessionId session = readId(in);
    long position = in.readLong();
    long seqNr = in.readLong();
    boolean kept = in.readBoolean();
    boolean awaited = in.readBoolean();
    try {
      Parcel<?> parcel = new Parcel<>(seqNr, in.readMessage(Object.class), null);
      return new Wire.Sequenced<>(session, position, parcel, kept, awaited);
    } catch (RuntimeException unreadable) {
      // Short and well formed, so that the refusal itself can travel.
      String reason = "its node cannot read it: %.200s".formatted(unreadable.getMessage());
      return new Wire.Refused<>(session, seqNr, new String(reason.getBytes(UTF_8), UTF_8));
    }
  }

  /** The confirmation timeout stays behind: only the consumer controller uses it. */
  private static void writeRequest(Wire.Request<?> request, Out out) {
    writeId(request.session(), out);
    out.writeInt(request.settings().flowControlWindow());
    writeDuration(request.settings().resendIntervalMin(), out);
    writeDuration(request.settings().resendIntervalMax(), out);
    out.writeBoolean(request.settings().onlyFlowControl());
    out.writeLong(request.settled());
    out.writeLong(request.confirmedSeqNr());
    out.writeLong(request.missingFrom());
    out.writeLong(request.missingTo());
  }

  private static Wire.Request<?> readRequest(In in) {
    return new Wire.Request<>(
        readId(in),
        ConsumerController.Settings.create()
            .withFlowControlWindow(in.readInt())
            .withResendIntervalMin(readDuration(in))
            .withResendIntervalMax(readDuration(in))
            .withOnlyFlowControl(in.readBoolean()),
        in.readLong(),
        in.readLong(),
        in.readLong(),
        in.readLong());
  }

  private static void writeDuration(Duration duration, Out out) {
    out.writeLong(duration.getSeconds());
    out.writeInt(duration.getNano());
  }

  private static Duration readDuration(In in) {
    return Duration.ofSeconds(in.readLong(), in.readInt());
  }
}
