-- Passes the new factor incomes on, and closes what the replacement has opened. Reads: controls, residency.
CREATE VIEW fishery_factors AS
SELECT caused_gaps.account, gap AS earned, figure(value, ref) AS published
FROM caused_gaps
JOIN controls USING (kind)
WHERE kind IN ('fishery_labor', 'fishery_proprietor') AND measure = 'value_added';

-- Cost shares borrowed from another coast can pay one factor more than its published total while the
-- other has room. The excess is then the other's.
CREATE TABLE excess AS
WITH factors AS MATERIALIZED (FROM fishery_factors)

SELECT
    over.account, under.account AS other,
    named(
        'Share of ' || over.account || ' above its published total',
        per(lesser(minus(over.earned, over.published), minus(under.published, under.earned)), over.earned)
    ) AS share
FROM factors AS over, factors AS under
WHERE over.earned.v > over.published.v AND under.earned.v < under.published.v;

INSERT INTO entries BY NAME
SELECT 'cap at the published factor total' AS step, side.receiver, payer, times(times(side.sign, cell), share) AS amount
FROM cells
JOIN excess ON cells.receiver = excess.account,
    LATERAL (VALUES (excess.account, exactly(-1)), (excess.other, exactly(1))) AS side (receiver, sign)
ORDER BY payer, side.receiver;

-- The published totals also hold what residents earn in other regions' fisheries.
INSERT INTO entries BY NAME
SELECT
    'fishery income earned elsewhere' AS step, account AS receiver, the('domestic') AS payer,
    minus(published, earned) AS amount, 'published total less what is earned here' AS meaning
FROM fishery_factors
WHERE published.v - earned.v > 1e-9
ORDER BY account;

CREATE TABLE old_outlays AS
WITH totals AS MATERIALIZED (
    SELECT
        payer,
        subtotal('Old outlays of ' || payer, parts) AS whole,
        subtotal('Old taxes on ' || payer, taxes) AS taxed,
        subtotal('Old payments of ' || payer || ' to households', incomes) AS to_households
    FROM (
        SELECT
            payer,
            list(cell ORDER BY receiver) AS parts,
            list(cell ORDER BY receiver) FILTER (receiver_role LIKE '%government') AS taxes,
            list(cell ORDER BY receiver) FILTER (receiver_role = 'household') AS incomes
        FROM original_cells
        WHERE payer_kind IN ('labor', 'proprietor', 'property', 'tax')
        GROUP BY payer
    )
)

SELECT payer, payer_kind, receiver, receiver_role, cell, whole, taxed, to_households
FROM original_cells JOIN totals USING (payer)
WHERE whole.v <> 0;

INSERT INTO entries BY NAME
SELECT
    'factor outlays follow receipts' AS step, receiver, payer, times(gap, per(cell, whole)) AS amount,
    'change in the factor''s receipts × this receiver''s old share of them' AS meaning
FROM caused_gaps
JOIN old_outlays ON payer = account
ORDER BY payer, receiver;

-- Fishery income is taxed, and shared among households, like other wages or proprietors' income.
-- Where other proprietors made nothing or a loss, they are no guide, and wages stand for them.
INSERT INTO entries BY NAME
WITH incomes AS MATERIALIZED (
    SELECT
        factor, like_kind,
        subtotal('Income of ' || factor || ' earned here', parts) AS income,
        subtotal('Residents'' part of ' || factor, resident_parts) AS residents,
        subtotal('Income of ' || factor || ' earned elsewhere', sent_parts) AS sent_home
    FROM (
        SELECT
            receiver AS factor,
            if(
                receiver_kind = 'fishery_proprietor'
                    AND EXISTS (FROM old_outlays WHERE payer_kind = 'proprietor' AND to_households.v > 0 AND whole.v > 0),
                'proprietor', 'labor'
            ) AS like_kind,
            list(cell ORDER BY payer) FILTER (payer_role <> 'outside') AS parts,
            list(times(cell, figure(share, share_ref)) ORDER BY payer) FILTER (payer_role <> 'outside') AS resident_parts,
            list(cell ORDER BY payer) FILTER (payer_role = 'outside') AS sent_parts
        FROM cells
        LEFT JOIN residency ON residency.factor = receiver AND activity = payer_kind
        WHERE receiver_kind IN ('fishery_labor', 'fishery_proprietor')
        GROUP BY ALL
    )
),

outlays AS MATERIALIZED (
    SELECT *, minus(exactly(1), per(taxed, whole)) AS after_tax FROM incomes JOIN old_outlays ON payer_kind = like_kind
)

SELECT 'fishery income by residence' AS step, * FROM (
    SELECT receiver, factor AS payer, times(income, per(cell, whole)) AS amount, 'income × the old rate of social insurance' AS meaning
    FROM outlays WHERE receiver_role LIKE '%government'
    UNION ALL
    SELECT receiver, factor, times(times(residents, after_tax), per(cell, to_households)), 'residents'' income after tax × this class''s old share'
    FROM outlays WHERE receiver_role = 'household' AND to_households.v <> 0
    UNION ALL
    SELECT receiver, factor, times(sent_home, per(cell, to_households)), 'income that was taxed elsewhere × this class''s old share'
    FROM outlays WHERE receiver_role = 'household' AND to_households.v <> 0
    UNION ALL
    SELECT DISTINCT the('domestic'), factor, times(minus(income, residents), after_tax), 'non-residents'' income after tax'
    FROM outlays
)
WHERE amount.v <> 0
ORDER BY payer, receiver;

-- The regional accounts' outflow of earnings held the fishery's non-residents, who have now been counted by
-- themselves. As far as that leaves households short, it is taken back.
INSERT INTO entries BY NAME
WITH outflows AS MATERIALIZED (
    SELECT payer, cell FROM cells WHERE receiver_kind = 'domestic' AND payer_kind IN ('labor', 'proprietor') AND cell.v > 1e-12
),

losses AS MATERIALIZED (SELECT account, negated(gap) AS loss FROM caused_gaps WHERE role = 'household' AND gap.v < -1e-12),

sums AS MATERIALIZED (
    SELECT named('Larger of the outflow and the loss', greater(subtotal('Outflow of earnings', sent), subtotal('Loss of local income', lost))) AS whole
    FROM (SELECT list(cell ORDER BY payer) AS sent FROM outflows), (SELECT list(loss ORDER BY account) AS lost FROM losses)
)

SELECT 'non-residents count once' AS step, side.receiver, payer, times(times(side.sign, cell), per(loss, whole)) AS amount
FROM outflows, losses, sums, LATERAL (VALUES (account, exactly(1)), (the('domestic'), exactly(-1))) AS side (receiver, sign)
ORDER BY payer, account, side.sign.v;

-- Households' total income is measured where they live, however the fishery is drawn, so it stays.
-- A gain comes out of their income from outside; if that is not enough, the rest of it leaves the region.
CREATE MACRO taken_from(roles, what) AS TABLE
WITH sources AS MATERIALIZED (
    SELECT receiver, payer, cell FROM cells WHERE receiver_role = 'household' AND payer_role IN roles AND cell.v > 1e-12
),

available AS MATERIALIZED (
    SELECT receiver, gap, subtotal(what || ' of ' || receiver, parts) AS whole
    FROM (SELECT receiver, list(cell ORDER BY payer) AS parts FROM sources GROUP BY receiver)
    JOIN caused_gaps ON account = receiver
    WHERE gap.v > 1e-12
)

SELECT receiver, payer, times(cell, lesser(exactly(1), per(gap, whole))) AS taken FROM sources JOIN available USING (receiver);

INSERT INTO entries BY NAME
SELECT 'household income is kept' AS step, * FROM (
    SELECT receiver, payer, negated(taken) AS amount, 'the gain in local income, pro rata over income from outside' AS meaning
    FROM taken_from(['outside', 'investment'], 'Outside income')
    UNION ALL
    SELECT account, the('domestic'), negated(gap), 'the loss of local income'
    FROM caused_gaps WHERE role = 'household' AND gap.v < -1e-12
)
ORDER BY receiver, payer;

INSERT INTO entries BY NAME
SELECT
    'income above the household total leaves' AS step, side.receiver, payer, times(side.sign, taken) AS amount,
    'what is left of the gain, pro rata over factor incomes' AS meaning
FROM taken_from(['labor', 'capital'], 'Factor income') AS rest,
    LATERAL (VALUES (rest.receiver, exactly(-1)), (the('domestic'), exactly(1))) AS side (receiver, sign)
ORDER BY payer, rest.receiver, side.sign.v;

-- Governments and the outside save the difference, or draw less on savings where they had drawn on them.
INSERT INTO entries BY NAME
SELECT
    'savings close the account' AS step,
    if(drawn.cell IS NULL, the('investment'), account) AS receiver,
    if(drawn.cell IS NULL, account, the('investment')) AS payer,
    if(drawn.cell IS NULL, gap, negated(gap)) AS amount
FROM caused_gaps
LEFT JOIN original_cells AS drawn ON drawn.receiver = account AND drawn.payer_kind = 'investment'
WHERE role IN ('state_government', 'federal_government', 'outside') AND abs(gap.v) > 1e-12
ORDER BY account;
