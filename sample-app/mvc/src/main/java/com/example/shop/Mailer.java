package com.example.shop;

import java.util.concurrent.CompletableFuture;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

/** Sends no real mail. It knows the mailboxes of one domain, and refuses all others. */
@Service
public class Mailer {

    @Async
    public void sendReceipt(Order order) {
        checkMailbox(order.email());
    }

    @Async
    public CompletableFuture<String> verify(String address) {
        checkMailbox(address);
        return CompletableFuture.completedFuture(address);
    }

    private static void checkMailbox(String address) {
        if (!address.endsWith("@example.com")) {
            throw new MailException(address);
        }
    }
}
