package com.example.shop;

public class OutOfStock extends RuntimeException {

    OutOfStock(String sku, Throwable cause) {
        super("Too few of " + sku + " are left", cause);
    }
}
