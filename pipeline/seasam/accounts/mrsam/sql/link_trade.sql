-- Replaces trade with "the rest of the country" by trade with named regions.
-- Reads: trade (item, origin, destination, value and its lineage), linked (item, region, side).
INSERT INTO steps BY NAME SELECT ref, label, value, formula, inputs FROM trade;

INSERT INTO entries BY NAME
SELECT 'trade gets its partners' AS step, receiver, payer, -value AS value, '-$1' AS formula, [ref] AS inputs
FROM market_cells
SEMI JOIN linked USING (item, region, side)
ORDER BY receiver, payer;

-- A fishing region has a seafood account for each gear and species. Each takes its part of the region's trade.
CREATE TABLE parts AS
SELECT item, region, side, key, 1.0::DOUBLE AS part, []::VARCHAR[] AS inputs
FROM accounts, (VALUES ('imports'), ('exports')) AS sides (side)
WHERE item <> '' AND gear = ''
UNION ALL
SELECT cell.item, cell.region, cell.side, key, cell.value / markets.value, [cell.ref, markets.ref]
FROM market_cells AS cell
JOIN markets ON markets.ref = market_ref
JOIN accounts USING (key)
WHERE gear <> '';

INSERT INTO entries BY NAME
SELECT
    'trade between regions' AS step, seller.key AS receiver, buyer.key AS payer,
    trade.value * seller.part * buyer.part AS value,
    ['$1', '$1 * $2 / $3', '$1 * $2 / $3 * $4 / $5'][1 + len(seller.inputs || buyer.inputs) // 2] AS formula,
    [trade.ref] || seller.inputs || buyer.inputs AS inputs
FROM trade
JOIN parts AS seller ON (seller.item, seller.region, seller.side) = (trade.item, origin, 'exports')
JOIN parts AS buyer ON (buyer.item, buyer.region, buyer.side) = (trade.item, destination, 'imports')
WHERE origin <> destination
ORDER BY receiver, payer;

-- Where the table says how much of a factor's income stays in the region, households give up what more now leaves.
CREATE TABLE leaving AS
SELECT
    item, region, 'what more of ' || item || ' leaves ' || region AS label,
    fsum(value ORDER BY ref) AS value, list(ref ORDER BY ref) AS inputs
FROM added
JOIN accounts ON key = payer
SEMI JOIN trade ON trade.item = accounts.item AND origin = region AND destination = region
WHERE step IN ('trade gets its partners', 'trade between regions') AND role <> 'commodity'
GROUP BY ALL;

-- Pay that is sent home from ashore has been taxed where it was earned.
CREATE TABLE arriving AS
SELECT
    home.item, home.region, home.item || ' that is sent home to ' || home.region AS label,
    fsum(value ORDER BY ref) AS value, list(ref ORDER BY ref) AS inputs
FROM added
JOIN accounts AS home ON home.key = receiver
JOIN accounts AS work ON work.key = payer
WHERE step = 'trade between regions' AND home.form = 'other' AND work.form <> 'at_sea' AND home.kind LIKE 'fishery_%'
GROUP BY ALL;

INSERT INTO steps BY NAME SELECT step_ref(label) AS ref, label, value, inputs FROM (FROM leaving UNION ALL FROM arriving);

INSERT INTO entries BY NAME
SELECT
    'residents keep their share' AS step, receiver, payer, -cell.value * leaving.value / markets.value AS value,
    '-$1 * $2 / $3' AS formula, [cell.ref, step_ref(leaving.label), markets.ref] AS inputs
FROM market_cells AS cell
JOIN leaving USING (item, region)
JOIN markets ON markets.ref = market_ref
WHERE cell.side = 'own supply'
ORDER BY payer, receiver;

INSERT INTO entries BY NAME
SELECT
    'pay sent home is not taxed again' AS step, unnest([tax.receiver, kept.receiver]) AS receiver, tax.payer,
    unnest([-1, 1]) * tax.value * arriving.value / paid.value * kept.value / own.value AS value,
    unnest(['-', '']) || '$1 * $2 / $3 * $4 / $5' AS formula,
    [tax.ref, step_ref(arriving.label), paid.ref, kept.ref, own.ref] AS inputs
FROM arriving
JOIN unlinked AS tax ON (tax.p.item, tax.p.region) = (arriving.item, arriving.region) AND tax.r.role LIKE '%government'
JOIN market_cells AS kept ON kept.payer = tax.payer AND kept.side = 'own supply'
JOIN markets AS own ON own.ref = kept.market_ref
JOIN markets AS paid ON (paid.item, paid.region, paid.side) = (arriving.item, arriving.region, 'all payments')
ORDER BY tax.payer, tax.receiver, kept.receiver, formula;

-- What the outside no longer earns or spends, it no longer lends or borrows.
INSERT INTO entries BY NAME
SELECT
    'savings close the account' AS step, the('investment') AS receiver, key AS payer,
    if(added.receiver = key, 1, -1) * fsum(value ORDER BY entry) AS value,
    if(added.receiver = key, 'sum($*)', '-sum($*)') AS formula, list(ref ORDER BY entry) AS inputs
FROM added
JOIN accounts ON key IN (added.receiver, added.payer)
WHERE role = 'outside' AND added.step <> 'regional accounts'
GROUP BY key, added.receiver = key
ORDER BY key, formula;
