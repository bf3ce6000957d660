package dev.weir.remote.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Version 1 of the wire format. Numbers are big-endian, and a string is an int and that many bytes
 * of UTF-8.
 *
 * <pre>
 * frame   = version:byte kind:byte senderEpoch:int receiverEpoch:int (hello | credit | data)
 * hello   = established:boolean name:string address:string
 * credit  = bytesHandled:long
 * data    = sequence:int (length:int type:byte body)*
 * body    = tell | id:long for watch, unwatch and terminated | service | nothing for leave
 * tell    = recipientId:long hasSender:boolean ref? message
 * service = name:string bytes
 * ref     = node:long id:long incarnation:long address:string count:int name:string*
 * message = codec:string length:int bytes
 * </pre>
 */
final class Envelope {
  static final int VERSION = 1;

  // Kinds of frame.
  static final int HELLO = 1;
  static final int CREDIT = 2;
  static final int DATA = 3;

  // Types of record in a data frame.
  static final int TELL = 1;
  static final int WATCH = 2;
  static final int UNWATCH = 3;
  static final int TERMINATED = 4;
  static final int SERVICE = 5;
  static final int LEAVE = 6;

  static final int RECEIVER_EPOCH_AT = 6;
  static final int DEEPEST = 64;

  static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private Envelope() {}

  static Encoder frame(Endpoint endpoint, int kind, int sender, int receiver, int capacity) {
    Encoder frame = new Encoder(endpoint, capacity);
    frame.writeByte(VERSION);
    frame.writeByte(kind);
    frame.writeInt(sender);
    frame.writeInt(receiver);
    return frame;
  }

  static Encoder record(Endpoint endpoint, int type, int capacity) {
    Encoder record = new Encoder(endpoint, capacity);
    record.writeByte(type);
    return record;
  }
}
