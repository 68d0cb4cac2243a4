create table stock (sku varchar(20) primary key, units int not null check (units >= 0));
create table orders (id bigint primary key, sku varchar(20) not null references stock, quantity int not null, email varchar(100) not null);

insert into stock values ('X1', 100);
insert into orders values (1, 'X1', 1, 'buyer@example.com');
