package io.github.throwmatcher.internal.source.threads;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.core.Scannable;

/** Follows the chain of operators from a source down to the bare subscribers that it feeds. */
final class SubscriberChains {

    /** These only tell an operator when to act, or pair its items off with those of a source that may end. */
    private static final Pattern ASIDE = Pattern.compile(
            ".*\\$(\\w*Other\\w*|TimeoutTimeoutSubscriber|First\\w+|\\w*(Open|Close)Subscriber|Zip\\w*Inner|When\\w*Inner)");

    /** These feed an operator that passes on all that each of several sources sends. */
    private static final Pattern MERGED =
            Pattern.compile(".*\\$(FlatMap|FlatMapMany|ConcatMap|SwitchMap|MergeSequential|CombineLatest)Inner\\w*");

    /** These are one of several subscribers to one source. */
    private static final Pattern SHARING =
            Pattern.compile(".*\\$(PubSubInner|PublishInner|RefCountInner|ReplayInner|ParallelSourceInner)");

    /** With these, even an endless source comes to an end. */
    private static final Pattern ENDING = Pattern.compile(
            ".*\\.(FluxTake|FluxLimitRequest|MonoNext|MonoElementAt|MonoAny|MonoAll|MonoHasElement|FluxHandle).*");

    private SubscriberChains() {}

    /** How a source reaches a bare subscriber. */
    record Way(Ticket subscription, boolean isMerged) {}

    /** Finds the subscriptions that a source with no end of its own feeds. A way on which one can still end by itself is left out. */
    static List<Way> fromEndless(@Nullable Object subscriber) {
        List<Way> ways = new ArrayList<>(1);
        follow(Scannable.from(subscriber), false, false, ways);
        return ways;
    }

    /** Returns null unless the chain leads straight to a subscription that is followed. */
    static @Nullable Ticket subscriptionFedBy(Object subscriber) {
        Scannable link = Scannable.from(subscriber);
        while (link != null
                && link.isScanAvailable()
                && !isBare(link)
                && !ASIDE.matcher(link.getClass().getName()).matches()) {
            link = link.scan(Scannable.Attr.ACTUAL);
        }
        return link != null && isBare(link) ? Tickets.of(link) : null;
    }

    static boolean isBare(Object subscriber) {
        return subscriber.getClass().getName().startsWith("reactor.core.publisher.Lambda");
    }

    private static void follow(Scannable link, boolean wasMerged, boolean couldEnd, List<Way> ways) {
        String name = link.getClass().getName();
        boolean isMerged = wasMerged || MERGED.matcher(name).matches();
        boolean canEnd = couldEnd || ENDING.matcher(name).matches();
        boolean isOtherInner = name.contains("Inner")
                && !MERGED.matcher(name).matches()
                && !SHARING.matcher(name).matches();
        if (!link.isScanAvailable() || ASIDE.matcher(name).matches() || isOtherInner || (isMerged && canEnd)) {
            return;
        }
        if (isBare(link)) {
            Optional.ofNullable(Tickets.of(link)).ifPresent(ticket -> ways.add(new Way(ticket, isMerged)));
            return;
        }
        Scannable next = link.scan(Scannable.Attr.ACTUAL);
        if (next != null && next.isScanAvailable()) {
            follow(next, isMerged, canEnd, ways);
        } else {
            link.inners()
                    .filter(inner -> SHARING.matcher(inner.getClass().getName()).matches())
                    .forEach(inner -> follow(inner, isMerged, canEnd, ways));
        }
    }
}
