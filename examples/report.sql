-- Order 107 is left out: its status is NULL, so the condition is UNKNOWN.
SELECT c.name, c.address.city, COUNT(*) AS orders, SUM(o.total) AS spent,
       CASE WHEN SUM(o.total) >= 100 THEN 'large' WHEN SUM(o.total) < 100 THEN 'small' END AS size
FROM 'examples/orders.jsonl' o
JOIN 'examples/customers.json' c ON c.id = o.customer_id
WHERE o.status <> 'cancelled' AND o.id > 100
GROUP BY c.name, c.address.city
ORDER BY c.name;
