-- Takes out IMPLAN's fishing and processing, and books the fleets and plants in their place.
-- Reads: products, fleet_costs, plant_costs (other than wages), fish_bills.
CREATE TABLE replaced AS
SELECT account FROM accounts WHERE kind IN ('fishing', 'processing', 'raw_fish', 'seafood') AND gear = '';

CREATE TABLE goods AS
SELECT
    gear, fishing, raw_fish, processing, seafood,
    figure(products.landed, landed_ref) AS landed,
    figure(products.bought, bought_ref) AS bought,
    figure(products.wages, wages_ref) AS wages,
    figure(products."left", left_ref) AS spare,
    figure(products.wholesale, wholesale_ref) AS wholesale,
    figure(products.traded, traded_ref) AS traded
FROM products;

CREATE TABLE plants AS
SELECT subtotal('All wholesale value', sales) AS all_wholesale, subtotal('Plants'' costs per dollar, other than fish and wages', shares) AS cost_share
FROM (SELECT list(wholesale ORDER BY fishing) AS sales FROM goods),
    (SELECT list(figure(share, share_ref) ORDER BY account) AS shares FROM plant_costs);

INSERT INTO entries BY NAME
SELECT 'remove the old seafood sectors' AS step, receiver, payer, negated(cell) AS amount
FROM original_cells
WHERE receiver IN (FROM replaced) OR payer IN (FROM replaced)
ORDER BY receiver, payer;

-- Plants buy what is landed. Raw fish is traded only where a team has stated their fish bill, or a traded share.
INSERT INTO entries BY NAME
SELECT * FROM (
    SELECT 'landings' AS step, fishing AS receiver, raw_fish AS payer, landed AS amount FROM goods
    UNION ALL SELECT 'landings', raw_fish, processing, bought FROM goods
    UNION ALL SELECT 'wholesale value', processing, seafood, wholesale FROM goods
    UNION ALL SELECT 'trade in raw fish', raw_fish, the('domestic'), times(landed, traded) FROM goods
    UNION ALL SELECT 'trade in raw fish', the('domestic'), raw_fish, times(landed, traded) FROM goods
    UNION ALL SELECT 'trade in raw fish', raw_fish, the('domestic'), greater(exactly(0), minus(landed, bought)) FROM goods
    UNION ALL SELECT 'trade in raw fish', the('domestic'), raw_fish, greater(exactly(0), minus(bought, landed)) FROM goods
    UNION ALL SELECT 'plant wages', the('fishery_labor'), processing, wages FROM goods
    UNION ALL SELECT 'fish bills are shared', raw_fish, relieved, negated(figure(bill, bill_ref)) FROM fish_bills
    UNION ALL SELECT 'fish bills are shared', raw_fish, bearer, figure(bill, bill_ref) FROM fish_bills
    UNION ALL
    SELECT 'fleet costs', account, fishing, times(landed, figure(share, share_ref)) FROM goods JOIN fleet_costs USING (gear)
)
WHERE amount.v <> 0
ORDER BY step, receiver, payer, amount.f;

-- Other costs are prorated by wholesale value, as in footnote 4 of the MRSAM memorandum. A product
-- that is sold on nearly as it was landed cannot bear its part, and would seem to profit from a cut in catch.
-- It bears all that fish and wages leave, and the others bear the rest as they have room.
CREATE TABLE bearers AS
WITH limits AS MATERIALIZED (
    SELECT processing, wholesale, per(spare, cost_share) AS most FROM goods, plants WHERE cost_share.v > 0
),

parts AS MATERIALIZED (
    SELECT *, named('Sales of ' || processing || ' that can bear costs', lesser(wholesale, most)) AS own FROM limits
),

sums AS MATERIALIZED (
    SELECT subtotal('Sales that cannot bear costs', lacks) AS lack, subtotal('Room for more costs', rooms) AS room
    FROM (SELECT list(minus(wholesale, own) ORDER BY processing) AS lacks, list(minus(most, own) ORDER BY processing) AS rooms FROM parts)
)

SELECT
    processing,
    if(room.v > 0, subtotal('Sales by which ' || processing || ' bears costs', [own, times(lack, per(minus(most, own), room))]), wholesale) AS bears
FROM parts, sums;

INSERT INTO entries BY NAME
SELECT 'plant costs' AS step, account AS receiver, processing AS payer, times(figure(share, share_ref), bears) AS amount
FROM bearers, plant_costs
WHERE bears.v <> 0
ORDER BY payer, receiver;

INSERT INTO entries BY NAME
SELECT
    'owners'' income' AS step, the('fishery_proprietor') AS receiver, account AS payer, gap AS amount,
    'revenue less all other costs' AS meaning
FROM caused_gaps
WHERE kind IN ('fishing', 'processing') AND account NOT IN (FROM replaced) AND abs(gap.v) > 1e-12
ORDER BY account;

-- Everyone else's purchases of fish and seafood become purchases of the plants' products.
INSERT INTO entries BY NAME
WITH buyers AS MATERIALIZED (
    SELECT payer, subtotal('Old purchases of fish and seafood by ' || payer, parts) AS purchases
    FROM (
        SELECT payer, list(cell ORDER BY receiver) AS parts
        FROM original_cells
        WHERE receiver_kind IN ('raw_fish', 'seafood') AND payer_role <> 'outside' AND payer NOT IN (FROM replaced)
        GROUP BY payer
    )
)

SELECT
    'local seafood purchases' AS step, seafood AS receiver, payer, times(purchases, per(wholesale, all_wholesale)) AS amount,
    'old purchases × this product''s share of wholesale value' AS meaning
FROM goods, plants, buyers
ORDER BY payer, receiver;

-- Another industry that sold fish as a sideline keeps its output, as its own commodity.
INSERT INTO entries BY NAME
SELECT 'sideline output' AS step, receiver, own.account AS payer, cell AS amount
FROM original_cells
JOIN accounts AS own ON own.sector = receiver AND own.kind = 'commodity'
WHERE receiver_kind = 'industry' AND original_cells.payer IN (FROM replaced)
ORDER BY receiver, original_cells.payer;
