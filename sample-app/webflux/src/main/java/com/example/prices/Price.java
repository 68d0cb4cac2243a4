package com.example.prices;

public record Price(String sku, long cents) {}
