package com.example.shop;

import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {

    private final Orders orders;
    private final Checkout checkout;

    OrderController(Orders orders, Checkout checkout) {
        this.orders = orders;
        this.checkout = checkout;
    }

    @GetMapping("/orders/{id}")
    Order find(@PathVariable long id) {
        return orders.find(id);
    }

    @PostMapping("/orders")
    @ResponseStatus(HttpStatus.CREATED)
    void place(@Valid @RequestBody Order order) {
        checkout.place(order);
    }
}
