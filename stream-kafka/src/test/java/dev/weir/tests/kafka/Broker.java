package dev.weir.tests.kafka;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A real KRaft broker on loopback. All tests share one. It runs in this JVM, unless the property
 * {@code weir.broker} names a directory with the jars of another version.
 */
final class Broker {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String OTHER_VERSION = System.getProperty("weir.broker");
  private static Broker shared;

  private final Path directory = Files.createTempDirectory("weir-kafka");
  private final String data = directory.resolve("data").toString();
  private final int port = freePort(20_000);
  private final int controllerPort = freePort(25_000);
  private final int misleadingPort = freePort(15_000);

  /** Holds a port at which connections are refused. */
  private final Socket deadEnd = new Socket();

  private final AtomicInteger topics = new AtomicInteger();
  private KafkaRaftServer server;
  private Process process;
  private Admin admin;

  static synchronized Broker shared() throws Exception {
    if (shared == null) {
      shared = new Broker();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::delete));
    }
    return shared;
  }

  private Broker() throws Exception {
    deadEnd.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    format();
    start();
  }

  private void format() throws Exception {
    if (OTHER_VERSION != null) {
      try (var file = Files.newBufferedWriter(directory.resolve("server.properties"))) {
        config().store(file, null);
      }
      String cluster = "--cluster-id=" + Uuid.randomUuid();
      if (launch("kafka.tools.StorageTool", "format", cluster, "-c").waitFor() != 0) {
        throw new IllegalStateException(Files.readString(directory.resolve("output")));
      }
      return;
    }
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .addDirectory(data)
        .setMetadataLogDirectory(data)
        .setControllerListenerName("CONTROLLER")
        .run();
  }

  private Process launch(String... mainAndArguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(JAVA, "-Xmx512m", "-cp", OTHER_VERSION + "/*"));
    command.addAll(List.of(mainAndArguments));
    command.add(directory.resolve("server.properties").toString());
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(directory.resolve("output").toFile())
        .start();
  }

  /** Below the ephemeral ports, so that no outgoing connection takes it during a restart. */
  private static int freePort(int from) throws IOException {
    for (int attempt = 1; ; attempt++) {
      int port = from + new Random().nextInt(5000);
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        if (attempt == 20) {
          throw taken;
        }
      }
    }
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  /** A listener that answers, and advertises an address at which there is none. */
  String misleadingAddress() {
    return "127.0.0.1:" + misleadingPort;
  }

  private Properties config() {
    String controller = "127.0.0.1:" + controllerPort;
    Properties config = new Properties();
    config.put("node.id", "1");
    config.put("process.roles", "broker,controller");
    String listeners =
        "PLAINTEXT://" + address() + ",CONTROLLER://" + controller + ",MISLEADING://";
    config.put("listeners", listeners + misleadingAddress());
    config.put("advertised.listeners", listeners + "127.0.0.1:" + deadEnd.getLocalPort());
    config.put(
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,MISLEADING:PLAINTEXT");
    config.put("controller.listener.names", "CONTROLLER");
    config.put("controller.quorum.voters", "1@" + controller);
    config.put("log.dirs", data);
    config.put("log.cleaner.dedupe.buffer.size", "2097152");
    config.put("auto.create.topics.enable", "false");
    config.put("offsets.topic.replication.factor", "1");
    config.put("offsets.topic.num.partitions", "1");
    config.put("group.initial.rebalance.delay.ms", "0");
    config.put("group.consumer.min.heartbeat.interval.ms", "200");
    config.put("group.consumer.heartbeat.interval.ms", "200");
    config.put("broker.heartbeat.interval.ms", "300");
    config.put("group.min.session.timeout.ms", "1000");
    if (Boolean.getBoolean("weir.trials")) {
      config.put("group.consumer.min.session.timeout.ms", "5000");
      config.put("group.consumer.session.timeout.ms", "5000");
    }
    config.put("transaction.state.log.replication.factor", "1");
    config.put("transaction.state.log.min.isr", "1");
    config.put("transaction.state.log.num.partitions", "1");
    config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500");
    return config;
  }

  void start() throws Exception {
    if (OTHER_VERSION == null) {
      server = new KafkaRaftServer(KafkaConfig.fromProps(config(), false), Time.SYSTEM);
      server.startup();
    } else {
      process = launch("kafka.Kafka");
    }
    admin = Admin.create(Map.<String, Object>of("bootstrap.servers", address()));
    admin.listTopics().names().get();
  }

  void stop() {
    admin.close(Duration.ZERO);
    if (process == null) {
      server.shutdown();
      server.awaitShutdown();
    } else {
      process.destroy();
      process.onExit().join();
    }
  }

  private void delete() {
    stop();
    try (Stream<Path> files = Files.walk(directory)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** A new topic, all of whose partitions are ready. */
  String topic(int partitions) throws Exception {
    return topic("topic" + topics.incrementAndGet(), partitions);
  }

  String topic(String name, int partitions) throws Exception {
    admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all().get();
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    for (int i = 0; i < partitions; i++) {
      ends.put(new TopicPartition(name, i), OffsetSpec.latest());
    }
    KafkaTest.eventually(
        () ->
            admin
                .listOffsets(ends)
                .all()
                .toCompletionStage()
                .handle((offsets, failure) -> failure == null)
                .toCompletableFuture()
                .get());
    return name;
  }

  void deleteTopic(String name) throws Exception {
    admin.deleteTopics(List.of(name)).all().get();
    KafkaTest.eventually(() -> !admin.listTopics().names().get().contains(name));
  }

  /** As retention would. */
  void expire(TopicPartition partition, long before) throws Exception {
    admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(before))).all().get();
  }

  /** The offset after all that has been written to a topic of one partition, committed or not. */
  long end(String topic) throws Exception {
    TopicPartition only = new TopicPartition(topic, 0);
    return admin
        .listOffsets(Map.of(only, OffsetSpec.latest()))
        .partitionResult(only)
        .get()
        .offset();
  }

  /** The sum of the group's committed offsets. */
  long committed(String group) throws Exception {
    return admin
        .listConsumerGroupOffsets(group)
        .partitionsToOffsetAndMetadata()
        .get()
        .values()
        .stream()
        .mapToLong(OffsetAndMetadata::offset)
        .sum();
  }

  /** How many members of the group hold a partition. */
  long owners(String group) throws Exception {
    if (admin.listGroups().all().get().stream().noneMatch(each -> each.groupId().equals(group))) {
      return 0;
    }
    return admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
        .filter(member -> !member.assignment().topicPartitions().isEmpty())
        .count();
  }

  /** Throws all members out of the group, as if their time had run out. */
  void evict(String group) throws Exception {
    admin
        .removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
        .all()
        .get();
  }
}
