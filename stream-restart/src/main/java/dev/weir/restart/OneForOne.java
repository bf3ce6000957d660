package dev.weir.restart;

import java.time.Duration;

/** The rule that a wrapped flow answers each input with one output, and its three breaches. */
final class OneForOne {
  private final TimedLogic logic;
  private final String wrapper;
  private final Silence silence;

  OneForOne(TimedLogic logic, String wrapper, Duration answerTimeout) {
    this.logic = logic;
    this.wrapper = wrapper;
    this.silence = new Silence(logic, answerTimeout, () -> failForSilence(answerTimeout));
  }

  /**
   * Whether the flow asks for an input that it cannot have before it answers, and an answer is
   * wanted. A flow that has dropped an element does that, but so does a slow one that reads ahead:
   * no signal tells them apart, so there has to be a time limit.
   */
  void stalled(boolean stalled) {
    if (stalled) {
      silence.begin();
    } else {
      silence.end();
    }
  }

  void failForSurplus(Object output) {
    logic.discard(output);
    fail("emitted more outputs than it had inputs");
  }

  void failForMissing(int answers) {
    fail("completed with " + answers + " unanswered");
  }

  private void failForSilence(Duration answerTimeout) {
    fail(
        "asked for more input and gave no answer within the answerTimeout of "
            + answerTimeout
            + "; it has dropped an element, or needs a longer timeout");
  }

  private void fail(String breach) {
    logic.failStage(
        new IllegalStateException(
            "The flow in "
                + wrapper
                + " must answer each input with exactly one output, but it "
                + breach));
  }
}
