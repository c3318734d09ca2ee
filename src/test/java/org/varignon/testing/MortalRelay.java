package org.varignon.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Passes HTTP to a port on loopback, and refuses everything after a number of writes. To the
 * server, that is a client that was killed.
 */
public final class MortalRelay {
  private static final byte[] REFUSAL =
      "HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
          .getBytes(ISO_8859_1);

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicInteger writesLeft = new AtomicInteger(Integer.MAX_VALUE);

  private interface Work {
    void run() throws IOException;
  }

  public MortalRelay(int serverPort) throws IOException {
    start(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            start(() -> forward(client, server));
            start(
                () -> {
                  try (client) {
                    server.getInputStream().transferTo(client.getOutputStream());
                  }
                });
          }
        });
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Lets so many more writes through. */
  public void allow(int writes) {
    writesLeft.set(writes);
  }

  public boolean isDead() {
    return writesLeft.get() < 0;
  }

  private void forward(Socket client, Socket server) throws IOException {
    try (server) {
      InputStream in = client.getInputStream();
      byte[] bytes = new byte[1 << 16];
      for (int count = in.read(bytes); count > 0; count = in.read(bytes)) {
        String start = new String(bytes, 0, Math.min(count, 8), ISO_8859_1);
        if (start.matches("(?s)(PUT|POST|DELETE) /.*")) {
          writesLeft.decrementAndGet();
        }
        if (isDead()) {
          client.getOutputStream().write(REFUSAL);
          return;
        }
        server.getOutputStream().write(bytes, 0, count);
      }
    }
  }

  private static void start(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // The other side has hung up.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
