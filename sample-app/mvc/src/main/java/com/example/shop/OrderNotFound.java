package com.example.shop;

public class OrderNotFound extends RuntimeException {

    private final long id;

    OrderNotFound(long id) {
        super("There is no order " + id);
        this.id = id;
    }

    public long id() {
        return id;
    }
}
