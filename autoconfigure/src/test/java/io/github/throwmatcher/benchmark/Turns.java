package io.github.throwmatcher.benchmark;

import java.util.concurrent.Callable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Times ours and its peer in turns, in one JVM. Separate forks differ by more than the margins in question. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Turns {

    /** With JMH's own, that makes the seventy or so frames that lie under a test method. */
    private static final int FRAMES_ABOVE_JMH = 60;

    public long oursNanos;
    public long peerNanos;
    public long calls;

    private boolean oursFirst;

    @Setup(Level.Iteration)
    public void reset() {
        oursNanos = 0;
        peerNanos = 0;
        calls = 0;
    }

    /** As deep in the stack as a test method is, since an exception costs what its stack is deep. */
    void take(int callsPerTurn, Blackhole sink, Callable<?> ours, Callable<?> peer) throws Exception {
        descend(FRAMES_ABOVE_JMH, callsPerTurn, sink, ours, peer);
    }

    void takeAtThisDepth(int callsPerTurn, Blackhole sink, Callable<?> ours, Callable<?> peer) throws Exception {
        oursFirst = !oursFirst;
        long first = time(callsPerTurn, sink, oursFirst ? ours : peer);
        long second = time(callsPerTurn, sink, oursFirst ? peer : ours);
        oursNanos += oursFirst ? first : second;
        peerNanos += oursFirst ? second : first;
        calls += callsPerTurn;
    }

    private void descend(int frames, int callsPerTurn, Blackhole sink, Callable<?> ours, Callable<?> peer)
            throws Exception {
        if (frames == 0) {
            takeAtThisDepth(callsPerTurn, sink, ours, peer);
        } else {
            descend(frames - 1, callsPerTurn, sink, ours, peer);
        }
    }

    private static long time(int times, Blackhole sink, Callable<?> work) throws Exception {
        long start = System.nanoTime();
        for (int done = 0; done < times; done++) {
            sink.consume(work.call());
        }
        return System.nanoTime() - start;
    }
}
