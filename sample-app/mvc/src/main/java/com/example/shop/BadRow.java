package com.example.shop;

public class BadRow extends RuntimeException {

    BadRow(int line, Throwable cause) {
        super("Unreadable quantity in line " + line, cause);
    }
}
