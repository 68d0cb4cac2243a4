package com.example.consumer;

import graphql.GraphQLError;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class Endpoints {

    @GetMapping("/ok")
    void ok() {}

    @GetMapping("/unhandled")
    void unhandled() {
        Application.refuse();
    }

    @QueryMapping
    String book() {
        Application.refuse();
        return "book";
    }

    @GraphQlExceptionHandler
    GraphQLError refused(Application.Refused refused) {
        return GraphQLError.newError().message(refused.getMessage()).build();
    }
}
