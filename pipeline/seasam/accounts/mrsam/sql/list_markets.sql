-- What each region buys from the rest of the country, sells to it, and supplies to itself, by item.
CREATE TABLE unlinked AS FROM cells_at('before trade is linked');
INSERT INTO steps BY NAME SELECT ref, label, value, inputs FROM unlinked;

CREATE TABLE market_cells AS
SELECT *, step_ref(side || ' of ' || item || ' in ' || region) AS market_ref
FROM (
    SELECT p.item AS item, p.region AS region, 'imports' AS side, payer AS key, receiver, payer, value, ref
    FROM unlinked WHERE r.kind = 'domestic'
    UNION ALL
    SELECT r.item, r.region, 'exports', receiver, receiver, payer, value, ref FROM unlinked WHERE p.kind = 'domestic'
    UNION ALL
    SELECT p.item, p.region, 'own supply', payer, receiver, payer, value, ref
    FROM unlinked WHERE p.form = 'other' AND r.role = if(p.role = 'commodity', 'industry', 'household')
    UNION ALL
    SELECT r.item, r.region, 'all exports', receiver, receiver, payer, value, ref
    FROM unlinked WHERE r.form = 'other' AND r.role = 'commodity' AND p.role = 'outside'
    UNION ALL
    SELECT p.item, p.region, 'all payments', payer, receiver, payer, value, ref
    FROM unlinked WHERE p.form = 'other' AND p.role IN ('labor', 'capital')
)
WHERE item <> '';

CREATE TABLE markets AS
SELECT
    item, region, side, market_ref AS ref, side || ' of ' || item || ' in ' || region AS label,
    fsum(value ORDER BY receiver, payer) AS value, list(market_cells.ref ORDER BY receiver, payer) AS inputs
FROM market_cells
GROUP BY ALL;

INSERT INTO steps BY NAME SELECT ref, label, value, inputs FROM markets;

SELECT item, region, side, value, ref FROM markets ORDER BY ALL;
