package dev.weir.tests.remote;

import java.util.Arrays;

/** For Jazzer: no frame may throw, exhaust the heap, or disturb the contact with another node. */
public final class EnvelopeFuzzer {
  private static final int DATA_HEADER = 14;

  private EnvelopeFuzzer() {}

  /** Tries the input as a frame, as the records of one, and as changes to a valid one. */
  public static void fuzzerTestOneInput(byte[] input) {
    Silence silence = new Silence();
    ScriptedPeer.survive(input);

    byte[] records = Arrays.copyOf(ScriptedPeer.frame("tell"), DATA_HEADER + input.length);
    System.arraycopy(input, 0, records, DATA_HEADER, input.length);
    ScriptedPeer.survive(records);

    byte[] changed = ScriptedPeer.frame("values");
    changed[DATA_HEADER - 1] = 0;
    for (int i = 0; i + 2 < input.length; i += 3) {
      changed[((input[i] & 0xff) << 8 | (input[i + 1] & 0xff)) % changed.length] = input[i + 2];
    }
    ScriptedPeer.survive(changed);
    silence.close();
  }
}
