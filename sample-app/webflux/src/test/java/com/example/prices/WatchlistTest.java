package com.example.prices;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.throwmatcher.ThrowMatcher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webtestclient.autoconfigure.AutoConfigureWebTestClient;

/** Work that the service starts and does not wait for. */
@SpringBootTest
@AutoConfigureWebTestClient
class WatchlistTest {

    @Autowired
    ThrowMatcher matcher;

    @Autowired
    Watchlist watchlist;

    @Test
    void errorOfABareSubscribeIsMatched() {
        matcher.catchAndMatch(() -> watchlist.refresh("Z9"), PricingException.class);
    }

    @Test
    void quietWorkHasEndedWhenTheAssertionReturns() {
        matcher.assertNothingThrown(() -> watchlist.refresh("X1"));
        assertThat(watchlist.latest("X1")).isPresent();
    }
}
