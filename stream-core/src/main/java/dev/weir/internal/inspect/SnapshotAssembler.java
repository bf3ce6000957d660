package dev.weir.internal.inspect;

import dev.weir.internal.inspect.IslandPicture.Inlet;
import dev.weir.internal.inspect.IslandPicture.Outlet;
import dev.weir.internal.inspect.IslandPicture.Passage;
import dev.weir.internal.inspect.StagePicture.HubLink;
import dev.weir.internal.island.Traffic;
import dev.weir.internal.snapshot.ClaimView;
import dev.weir.internal.snapshot.ConnectionView;
import dev.weir.internal.snapshot.IslandView;
import dev.weir.internal.snapshot.SnapshotView;
import dev.weir.internal.snapshot.StageView;
import dev.weir.snapshot.ConnectionSnapshot.State;
import dev.weir.snapshot.Snapshot;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;

/** Joins the pictures of islands into a snapshot. */
final class SnapshotAssembler {
  static final String OTHER_END = "the other end of a substream, which does not run here";
  private static final String OTHER_HUB = "a hub on another materializer";

  private static final int MOST_STACKS = 64;

  private final List<IslandPicture> pictures;
  private final List<ClaimView> claims = new ArrayList<>();
  private final Map<Object, Inlet> inlets = new HashMap<>();
  private final Map<Object, Passage> passages = new HashMap<>();
  private final Map<Object, StagePicture> owners = new HashMap<>();
  private final List<ConnectionView> connections = new ArrayList<>();

  SnapshotAssembler(List<IslandPicture> pictures) {
    this.pictures = pictures;
    for (IslandPicture picture : pictures) {
      inlets.putAll(picture.inlets);
      passages.putAll(picture.passages);
      owners.putAll(picture.owners);
    }
    pictures.forEach(picture -> picture.outlets.forEach(this::connect));
    for (Inlet unconnected : inlets.values()) {
      if (unconnected.state() == State.AWAITING_ELEMENT) {
        unconnected.stage().waitsForUnseen(OTHER_END);
      }
    }
    for (IslandPicture picture : pictures) {
      for (StagePicture stage : picture.stages) {
        stage.hubLinks.forEach(link -> connect(picture, stage, link));
      }
    }
    List<StagePicture> stages = pictures.stream().flatMap(each -> each.stages.stream()).toList();
    followClaims(stages);
    readStacks(stages);
  }

  private void followClaims(List<StagePicture> stages) {
    IdentityHashMap<Object, StagePicture> byKey = new IdentityHashMap<>();
    stages.forEach(stage -> stage.keys.forEach(key -> byKey.put(key, stage)));
    for (StagePicture stage : stages) {
      StagePicture.Claim claim = stage.claim;
      if (claim != null && claim.keys().stream().allMatch(byKey::containsKey)) {
        stage.followed = true;
        claim.keys().stream()
            .map(key -> Objects.requireNonNull(byKey.get(key)).id)
            .distinct()
            .forEach(debtor -> claims.add(new ClaimView(stage.id, debtor, claim.forDemand())));
      }
    }
  }

  /** Reading a stack stops a thread, so only the oldest calls get theirs. */
  private static void readStacks(List<StagePicture> stages) {
    stages.stream()
        .filter(stage -> stage.callAge != null)
        .sorted(Comparator.comparing(stage -> Objects.requireNonNull(stage.callAge).negated()))
        .limit(MOST_STACKS)
        .forEach(stage -> stage.callStack = stage.readCallStack.get());
  }

  private void connect(Outlet outlet) {
    Object joint = outlet.joint();
    Traffic traffic = null;
    for (Passage way = passages.remove(joint); way != null; way = passages.remove(joint)) {
      traffic = traffic == null ? way.traffic() : traffic;
      joint = way.next();
    }
    Inlet inlet = inlets.remove(joint);
    if (inlet == null) {
      outlet.stage().waitsForUnseen(OTHER_END);
      return;
    }
    Optional<Traffic> counts = Optional.ofNullable(traffic);
    connections.add(
        new ConnectionView(
            outlet.stage().id,
            inlet.stage().id,
            inlet.state(),
            Optional.empty(),
            traffic == null ? OptionalLong.empty() : OptionalLong.of(traffic.elements()),
            counts.map(each -> Duration.ofNanos(each.nanosWithoutDemand()))));
  }

  private void connect(IslandPicture home, StagePicture member, HubLink link) {
    boolean empty = link.fill().held() == 0;
    if (!link.toHub() && member.demand && !empty) {
      home.motion = IslandView.Motion.MOVING; // A hub wakes a crowd through a task of its own.
    }
    StagePicture hub = owners.get(link.hub());
    if (hub == null) {
      if (link.toHub() ? link.full() : member.demand) {
        member.waitsForUnseen(OTHER_HUB);
      }
      return;
    }
    hub.isHub = true;
    StagePicture sender = link.toHub() ? member : hub;
    StagePicture receiver = link.toHub() ? hub : member;
    State unlessFull = empty && receiver.demand ? State.AWAITING_ELEMENT : State.MOVING;
    connections.add(
        new ConnectionView(
            sender.id,
            receiver.id,
            link.full() ? State.BACKPRESSURED : unlessFull,
            Optional.of(link.fill()),
            OptionalLong.empty(),
            Optional.empty()));
  }

  Snapshot toSnapshot(long nanoTime) {
    Map<Long, List<IslandPicture>> byStream = new TreeMap<>();
    for (IslandPicture picture : pictures) {
      if (!picture.stages.isEmpty()) {
        byStream.computeIfAbsent(picture.island.run.id(), id -> new ArrayList<>()).add(picture);
      }
    }
    List<SnapshotView.Stream> streams = new ArrayList<>();
    byStream.forEach((id, islands) -> streams.add(toStream(id, islands)));
    return new SnapshotView(streams, connections, claims, nanoTime);
  }

  private static SnapshotView.Stream toStream(long id, List<IslandPicture> islands) {
    List<StageView> stages = new ArrayList<>();
    long activity = 0;
    int number = 0;
    for (IslandPicture island : islands) {
      IslandView home = island.toView(number++);
      island.stages.forEach(stage -> stages.add(stage.toView(id, home)));
      activity = 31 * activity + island.activity;
    }
    return new SnapshotView.Stream(
        id, Optional.ofNullable(islands.get(0).island.run.name), stages, activity);
  }
}
