package dev.weir.tests.remote;

import static dev.weir.tests.remote.ScriptedPeer.FIXTURE;
import static dev.weir.tests.remote.ScriptedPeer.frame;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.ByteString;
import dev.weir.Done;
import dev.weir.actors.StatusReply;
import dev.weir.actors.testkit.LoggingTestKit;
import dev.weir.remote.Member;
import dev.weir.runtime.PoisonPill;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @AutoClose final Silence silence = new Silence();
  @AutoClose private final ScriptedPeer peer = new ScriptedPeer();

  private void receive(String... names) {
    for (String name : names) {
      peer.receive(2, frame(name));
    }
  }

  private List<Member> members() {
    return peer.endpoint.membership().members();
  }

  @Test
  void version1IsReadAndWrittenAsInTheFixture() {
    receive("hello", "credit", "tell");
    assertThat(peer.sent).startsWith(FIXTURE.get("first-hello"), FIXTURE.get("second-hello"));
    assertThat(members()).contains(new Member("b", "h:2", 2));
    assertThat(peer.actor.lastSender).hasToString("Actor[weir://b/y#6]");
    AtomicInteger ends = new AtomicInteger();
    peer.actor.lastSender.unsafeUpcast().tell("ho", peer.actor);
    peer.actor.lastSender.onTermination(ends::incrementAndGet);

    receive("values", "watches");
    assertThat(peer.actor.messages)
        .containsExactly(
            "hi",
            -1,
            2L,
            1.5,
            true,
            new byte[] {'a', 'b'},
            ByteString.fromString("ab"),
            Done.getInstance(),
            PoisonPill.INSTANCE,
            peer.actor,
            StatusReply.ack(),
            StatusReply.error("no"));
    assertThat(ends).hasValue(1);
    assertThat(String.join("", peer.sent))
        .contains(FIXTURE.get("reply"), FIXTURE.get("watch"), FIXTURE.get("terminated"));
    receive("leave");
    assertThat(members()).hasSize(1);
  }

  @Test
  void anUnknownVersionIsRefusedInOneLine() {
    byte[] hello = frame("hello");
    hello[0] = 2;
    LoggingTestKit.warn("has version 2, and this node knows only 1")
        .expect(
            peer.system,
            () -> {
              peer.receive(2, hello);
              peer.receive(2, hello);
              return assertThat(members()).hasSize(1);
            });
  }

  @Test
  void aRepeatedFrameIsIgnoredAndAGapEndsTheContact() {
    receive("hello", "tell", "tell", "watches", "values");
    assertThat(peer.actor.messages).containsExactly("hi");
    assertThat(members()).hasSize(1);
  }

  @Test
  void framesOfAnEarlierContactAreIgnored() {
    peer.endpoint.onView(List.of(1L));
    peer.endpoint.onView(List.of(1L, 2L));
    receive("hello", "tell");
    assertThat(peer.actor.messages).isEmpty();
    assertThat(members()).hasSize(1);
  }

  @Test
  void aNodeThatIsNotInViewIsNotHeard() {
    peer.receive(9, frame("hello"));
    peer.receive(9, frame("tell"));
    assertThat(peer.actor.messages).isEmpty();
    assertThat(members()).hasSize(1);
  }

  @Test
  void noCutOrChangedByteDoesHarm() {
    for (String name : List.of("hello", "credit", "tell", "values", "watches")) {
      byte[] whole = frame(name);
      if (whole[1] == 3) {
        whole[13] = 0; // So that it is the next in sequence.
      }
      for (int i = 0; i < whole.length; i++) {
        ScriptedPeer.survive(Arrays.copyOf(whole, i));
        for (int value : new int[] {0, 0x7f, 0xff}) {
          byte[] changed = whole.clone();
          changed[i] = (byte) value;
          ScriptedPeer.survive(changed);
        }
      }
    }
  }
}
