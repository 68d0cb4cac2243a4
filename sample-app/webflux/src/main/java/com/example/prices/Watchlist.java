package com.example.prices;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Service;
import reactor.core.scheduler.Schedulers;

/** Fire and forget: the caller gets no publisher, so a failure reaches only the log. */
@Service
public class Watchlist {

    private final Map<String, Price> latest = new ConcurrentHashMap<>();
    private final Prices prices;

    Watchlist(Prices prices) {
        this.prices = prices;
    }

    public void refresh(String sku) {
        prices.quote(sku).subscribeOn(Schedulers.boundedElastic()).subscribe(price -> latest.put(sku, price));
    }

    public Optional<Price> latest(String sku) {
        return Optional.ofNullable(latest.get(sku));
    }
}
