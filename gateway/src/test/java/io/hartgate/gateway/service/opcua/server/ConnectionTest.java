package io.hartgate.gateway.service.opcua.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.ChannelFuture;
import io.netty.channel.socket.nio.NioSocketChannel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ConnectionTest {
  @Test
  void isClosedAfter30SecondsWithoutASession() {
    AtomicBoolean closed = new AtomicBoolean();
    NioSocketChannel socket =
        new NioSocketChannel() {
          @Override
          public InetSocketAddress remoteAddress() {
            return new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
          }

          @Override
          public ChannelFuture close() {
            closed.set(true);
            unsafe().closeForcibly();
            return closeFuture();
          }
        };
    Connection connection = new Connection(socket, null, null);
    long limit = Duration.ofSeconds(30).toNanos();

    connection.note(true, 0);
    connection.note(false, limit);
    assertThat(closed).isFalse();
    connection.note(false, limit + 1);
    assertThat(closed).isTrue();
  }
}
