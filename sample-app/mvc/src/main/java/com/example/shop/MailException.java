package com.example.shop;

public class MailException extends RuntimeException {

    MailException(String address) {
        super("No mailbox for " + address);
    }
}
