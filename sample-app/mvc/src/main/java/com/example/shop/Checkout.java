package com.example.shop;

import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
public class Checkout {

    private final Orders orders;
    private final Mailer mailer;

    Checkout(Orders orders, Mailer mailer) {
        this.orders = orders;
        this.mailer = mailer;
    }

    @Transactional
    public void place(Order order) {
        orders.add(order);
        mailer.sendReceipt(order);
    }
}
