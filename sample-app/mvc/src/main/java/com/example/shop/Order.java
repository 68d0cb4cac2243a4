package com.example.shop;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;

public record Order(
        @Positive long id,
        @NotBlank String sku,
        @Positive int quantity,
        @NotBlank String email) {}
