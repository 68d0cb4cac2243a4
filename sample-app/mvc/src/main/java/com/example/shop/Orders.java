package com.example.shop;

import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
public class Orders {

    private final JdbcClient jdbc;

    Orders(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Order find(long id) {
        return jdbc.sql("select * from orders where id = ?")
                .param(id)
                .query(Order.class)
                .optional()
                .orElseThrow(() -> new OrderNotFound(id));
    }

    public void add(Order order) {
        jdbc.sql("insert into orders values (:id, :sku, :quantity, :email)")
                .paramSource(order)
                .update();
        try {
            jdbc.sql("update stock set units = units - :quantity where sku = :sku")
                    .paramSource(order)
                    .update();
        } catch (DataIntegrityViolationException belowZero) {
            throw new OutOfStock(order.sku(), belowZero);
        }
    }
}
