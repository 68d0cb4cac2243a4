package io.github.throwmatcher.internal.source.rabbit;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.qpid.server.SystemLauncher;

/** One broker for the JVM, on loopback: Qpid in process or, with the profile {@code rabbitmq}, a real RabbitMQ. */
final class RabbitBroker {

    static final boolean IS_REAL = Boolean.getBoolean("rabbitmq.real");
    static final int PORT = freePort();

    static {
        try {
            Path work = Files.createTempDirectory(
                    Files.createDirectories(Path.of("target")).toAbsolutePath(), "broker");
            if (IS_REAL) {
                startRabbitMq(work);
            } else {
                startQpid(work, PORT);
            }
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    private RabbitBroker() {}

    /** Starts one more Qpid, as each cached context has one under Testcontainers. Returns its port. */
    static int another() throws Exception {
        int port = freePort();
        startQpid(Files.createTempDirectory(Path.of("target").toAbsolutePath(), "broker"), port);
        return port;
    }

    private static void startQpid(Path work, int port) throws Exception {
        Path configuration = Files.writeString(work.resolve("qpid.json"), """
                {
                  "name": "tests",
                  "modelVersion": "9.0",
                  "virtualhostnodes": [{"type": "Memory", "name": "default", "defaultVirtualHostNode": "true",
                                        "virtualHostInitialConfiguration": "{\\"type\\": \\"Memory\\"}"}],
                  "authenticationproviders": [{"type": "Plain", "name": "guests", "secureOnlyMechanisms": [],
                                               "users": [{"type": "managed", "name": "guest", "password": "guest"}]}],
                  "ports": [{"name": "loopback", "bindingAddress": "127.0.0.1", "port": %d, "protocols": ["AMQP_0_9_1"],
                             "authenticationProvider": "guests", "virtualhostaliases": [{"type": "defaultAlias", "name": "default"}]}]
                }
                """.formatted(port));
        // With no limit, Qpid also redelivers what a listener has rejected for good.
        Map<String, String> context = Map.of("qpid.work_dir", work.toString(), "queue.maximumDeliveryAttempts", "1");
        new SystemLauncher()
                .startup(Map.of(
                        "type",
                        "Memory",
                        "initialConfigurationLocation",
                        configuration.toUri().toString(),
                        "startupLoggedToSystemOut",
                        false,
                        "context",
                        context));
    }

    private static void startRabbitMq(Path work) throws IOException {
        Path bin = Path.of(Objects.requireNonNull(
                System.getProperty("rabbitmq.bin"), "-Drabbitmq.bin has to name the directory of rabbitmq-server"));
        ProcessBuilder server =
                new ProcessBuilder(bin.resolve("rabbitmq-server").toString()).redirectErrorStream(true);
        server.environment()
                .putAll(Map.of(
                        "PATH",
                        bin + File.pathSeparator + System.getenv("PATH"),
                        "HOME",
                        work.toString(),
                        "RABBITMQ_NODENAME",
                        "tests" + PORT + "@localhost",
                        "RABBITMQ_NODE_IP_ADDRESS",
                        "127.0.0.1",
                        "RABBITMQ_NODE_PORT",
                        String.valueOf(PORT),
                        "RABBITMQ_DIST_PORT",
                        String.valueOf(freePort()),
                        "RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS",
                        "-kernel inet_dist_use_interface {127,0,0,1}",
                        "ERL_EPMD_ADDRESS",
                        "127.0.0.1",
                        "RABBITMQ_MNESIA_BASE",
                        work.toString(),
                        "RABBITMQ_LOG_BASE",
                        work.toString()));
        Process process = server.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }));
        if (process.inputReader().lines().noneMatch(line -> line.contains("completed with"))) {
            throw new IllegalStateException("RabbitMQ did not start; its log is in " + work);
        }
    }

    private static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
