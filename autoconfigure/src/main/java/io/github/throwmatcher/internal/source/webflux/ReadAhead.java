package io.github.throwmatcher.internal.source.webflux;

import io.github.throwmatcher.internal.source.requests.RequestRecord;
import io.github.throwmatcher.internal.support.OwnThreads;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/**
 * A stream fails only if something reads far enough. When a matcher needs to know, this reads the body and keeps it for
 * the test. Until then the body is the source itself.
 */
final class ReadAhead implements RequestRecord.Body {

    /** An endless stream stalls here, and the matcher times out with the heap intact. */
    private static final long MOST_BYTES = 32L << 20;

    private static final int BYTES_PER_CHUNK = 128;

    private final Flux<DataBuffer> source;
    private boolean taken;
    private @Nullable Keeper keeper;

    private ReadAhead(Flux<DataBuffer> source) {
        this.source = source;
    }

    static Flux<DataBuffer> of(Flux<DataBuffer> source, RequestRecord record) {
        ReadAhead body = new ReadAhead(source);
        record.streams(body);
        return Flux.defer(body::take);
    }

    @Override
    public synchronized void readAhead() {
        if (!taken) {
            taken = true;
            Keeper reader = new Keeper();
            keeper = reader;
            // A stream may block the thread that reads it, and the test's thread has a deadline to keep.
            OwnThreads.execute(() -> source.subscribe(reader));
        }
    }

    @Override
    public synchronized void stop() {
        if (keeper != null) {
            keeper.dispose();
        }
    }

    private synchronized Flux<DataBuffer> take() {
        taken = true;
        return keeper == null ? source : keeper.kept.asFlux().map(DefaultDataBufferFactory.sharedInstance::wrap);
    }

    private static final class Keeper extends BaseSubscriber<DataBuffer> {
        final Sinks.Many<byte[]> kept = Sinks.many().replay().all();
        private long bytes;

        @Override
        protected void hookOnSubscribe(Subscription subscription) {
            request(1);
        }

        @Override
        protected void hookOnNext(DataBuffer buffer) {
            byte[] chunk = new byte[buffer.readableByteCount()];
            DataBufferUtils.release(buffer.read(chunk));
            kept.tryEmitNext(chunk);
            bytes += chunk.length + BYTES_PER_CHUNK;
            if (bytes < MOST_BYTES) {
                request(1);
            }
        }

        @Override
        protected void hookOnError(Throwable failure) {
            kept.tryEmitError(failure);
        }

        @Override
        protected void hookOnComplete() {
            kept.tryEmitComplete();
        }

        @Override
        protected void hookOnCancel() {
            kept.tryEmitError(new CancellationException("The body was cancelled when its matcher stopped waiting"));
        }
    }
}
