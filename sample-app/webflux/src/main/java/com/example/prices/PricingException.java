package com.example.prices;

public class PricingException extends RuntimeException {

    PricingException(String sku) {
        super("There is no price for " + sku);
    }
}
