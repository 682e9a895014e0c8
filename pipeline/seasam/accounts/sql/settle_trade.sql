-- Fits trade to the new supply and demand. Buyers keep their old share of local purchases as far as
-- supply allows; the rest of demand is imported, and the rest of supply exported.
CREATE TABLE markets AS
WITH sides AS (
    SELECT receiver AS commodity, receiver_kind AS kind, true AS sale, payer_role = 'outside' AS trade, original,
        figure(value, ref) AS part, entry
    FROM ledger WHERE receiver_role = 'commodity'
    UNION ALL
    SELECT payer, payer_kind, false, receiver_role = 'outside', original, figure(value, ref), entry
    FROM ledger WHERE payer_role = 'commodity'
),

listed AS (
    SELECT
        commodity, kind,
        bool_or(NOT original) AS changed,
        list(part ORDER BY entry) FILTER (sale AND NOT trade) AS demands,
        list(part ORDER BY entry) FILTER (NOT original AND NOT sale AND NOT trade) AS added_supplies,
        list(part ORDER BY entry) FILTER (original AND sale AND NOT trade) AS old_demands,
        list(part ORDER BY entry) FILTER (original AND NOT sale AND trade) AS imports,
        list(part ORDER BY entry) FILTER (original AND sale AND trade) AS exports
    FROM sides
    GROUP BY ALL
)

SELECT
    commodity, kind, changed,
    subtotal('Demand for ' || commodity, demands) AS demand,
    subtotal('Change in the supply of ' || commodity, added_supplies) AS added_supply,
    subtotal('Old demand for ' || commodity, old_demands) AS old_demand,
    subtotal('Old imports of ' || commodity, imports) AS old_imports,
    subtotal('Old exports of ' || commodity, exports) AS old_exports
FROM listed;

CREATE TABLE supplies AS
SELECT
    own.commodity,
    own.demand,
    -- Counted from the side of sales, so that a gap in the regional accounts stays as it was.
    subtotal('Supply of ' || own.commodity, [own.old_demand, negated(own.old_imports), own.old_exports, own.added_supply]) AS supply,
    if(
        model.old_demand.v > 0,
        named('Old local share of ' || model.commodity, greater(exactly(0), minus(exactly(1), per(model.old_imports, model.old_demand)))),
        exactly(0)
    ) AS local_share,
    if(products.seafood IS NULL, NULL, figure(products.most_local, most_local_ref)) AS most_local,
    model.commodity AS model,
    model.old_imports,
    model.old_exports
FROM markets AS own
-- The plants' products are new, and take after the old seafood commodity.
LEFT JOIN markets AS model ON model.commodity = if(own.kind = 'seafood', the('seafood'), own.commodity)
LEFT JOIN products ON products.seafood = own.commodity
WHERE own.changed AND own.kind <> 'raw_fish' AND own.commodity NOT IN (FROM replaced);

CREATE TABLE new_trade AS
WITH settled AS MATERIALIZED (
    SELECT *, named(
        'Local sales of ' || commodity,
        lesser(times(demand, local_share), if(most_local IS NULL, supply, times(supply, most_local)))
    ) AS local
    FROM supplies
),

partners AS MATERIALIZED (
    SELECT account AS receiver, commodity AS payer, minus(demand, local) AS whole, old_imports AS old_whole, kind,
        account AS old_receiver, model AS old_payer
    FROM settled, accounts WHERE role = 'outside'
    UNION ALL
    SELECT commodity, account, minus(supply, local), old_exports, kind, model, account
    FROM settled, accounts WHERE role = 'outside'
)

SELECT
    partners.receiver,
    partners.payer,
    if(old_whole.v <> 0, times(whole, per(old.cell, old_whole)), whole) AS flow
FROM partners
LEFT JOIN original_cells AS old ON old.receiver = old_receiver AND old.payer = old_payer
WHERE if(old_whole.v <> 0, old.cell IS NOT NULL, kind = 'domestic');

INSERT INTO entries BY NAME
SELECT
    'trade follows supply and demand' AS step, receiver, payer, if(cell IS NULL, flow, minus(flow, cell)) AS amount,
    'new trade × this partner''s old share, less what was booked' AS meaning
FROM new_trade
LEFT JOIN cells USING (receiver, payer)
WHERE abs(flow.v - coalesce(cell.v, 0)) > 1e-12
ORDER BY receiver, payer;
