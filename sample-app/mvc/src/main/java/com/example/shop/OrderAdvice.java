package com.example.shop;

import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** {@link OutOfStock} has no handler, so that the tests have an unhandled exception to show. */
@RestControllerAdvice
class OrderAdvice {

    @ExceptionHandler
    ProblemDetail notFound(OrderNotFound exception) {
        return ProblemDetail.forStatusAndDetail(HttpStatus.NOT_FOUND, exception.getMessage());
    }
}
