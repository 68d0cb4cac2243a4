package io.github.throwmatcher.internal.source.jms;

import static io.github.throwmatcher.internal.source.messages.Scripts.assertFollowed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.jms.JMSException;
import jakarta.jms.XAConnection;
import jakarta.jms.XAConnectionFactory;
import jakarta.jms.XASession;
import javax.transaction.xa.XAException;
import javax.transaction.xa.XAResource;
import javax.transaction.xa.Xid;
import org.apache.activemq.artemis.core.transaction.impl.XidImpl;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "cached=false")
class UncachedJmsTest extends JmsTest {

    @Test
    void theFactoryKeepsItsClass() {
        assertThat(connections).isInstanceOf(org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory.class);
    }

    /** The test plays the transaction manager. */
    @Test
    void aSendInAGlobalTransactionIsFollowed() {
        assertFollowed(matcher, body -> {
            Xid id = new XidImpl(new byte[] {1}, 1, body.getBytes(UTF_8));
            try (XAConnection connection = ((XAConnectionFactory) connections).createXAConnection()) {
                XASession session = connection.createXASession();
                XAResource resource = session.getXAResource();
                resource.start(id, XAResource.TMNOFLAGS);
                session.getSession()
                        .createProducer(session.createQueue("plain"))
                        .send(session.createTextMessage(body));
                resource.end(id, XAResource.TMSUCCESS);
                resource.commit(id, true);
            } catch (JMSException | XAException failure) {
                throw new IllegalStateException(failure);
            }
        });
    }
}
